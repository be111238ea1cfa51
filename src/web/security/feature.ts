import type { AnyRoute } from '@tanstack/react-router';
import type { Language } from '../../contract/languages.ts';
import type { Slots } from './shell/slots.ts';

type Phrase = Record<Language, string>;

/**
 * What each of a contract's audit actions is called in the administrator's trail and, if it is shown there, in the access
 * log of the person whose data it was. Polish is impersonal there, since a past tense needs the gender of whoever acted.
 */
export type AuditWords<Actions> = {
  [Action in keyof Actions]: Actions[Action] extends { inAccessLog: true }
    ? { trail: Phrase; log: Phrase }
    : { trail: Phrase };
};

/** What a folder adds to the page. This much loads before sign-in, so the rest is behind `import()`. */
export interface Feature {
  screens: AnyRoute[];
  slots?: Slots;
  auditWords?(): Promise<{ default: object }>;
}
