// All that `kit` and `security` know of the domain. `domain/` supplies it, and `clinic/features.ts` lists the screens.
import type { LucideIcon } from 'lucide-react';
import type { EndpointKey } from '../contract/api.ts';
import type { domainErrors, domainFieldCodes } from '../contract/domain/errors.ts';
import type { profileInput } from '../contract/domain/fields.ts';
import type { Role } from '../contract/domain/roles.ts';
import type { ErrorCode } from '../contract/errors.ts';
import type { Language } from '../contract/languages.ts';

/** `operator` in `domain/words.ts`: whoever runs this site, in the forms that the core's sentences need. */
export interface Operator {
  en: Record<'subject' | 'name', string>;
  pl: Record<'subject' | 'genitive' | 'accusative' | 'instrumental' | 'locative', string>;
}

/** `words` in `domain/words.ts`, for each language. */
export interface Words {
  roles: Record<Role, string>;
  failures: Record<keyof typeof domainErrors, string>;
  fields: Record<(typeof domainFieldCodes)[number], string>;

  // On the pages before sign-in.
  tagline: string;
  promises: [LucideIcon, string][];
  demo: string;
  noAccount: string;
  noEmail: string;

  // On the administrator's pages. The last three are about showing the hidden subject of an audit entry.
  accountsLead: string;
  searchHint: string;
  auditLead: string;
  massAccess: string;
  revealTitle: string;
  revealText: string;
  revealed: string;
}

/** `icons` in `domain/icons.ts`. The browser's tab shows `domain/icon.svg`. */
export interface DomainIcons {
  brand: LucideIcon;
  roles: Record<Role, LucideIcon>;
}

/** One of `profileFields` in `domain/profile.ts`: an optional line of text that the domain adds to an account. */
export interface ProfileField {
  name: keyof typeof profileInput;
  label: Record<Language, string>;
  hint?: Record<Language, string>;
  /** Only those who hold this role have the field. */
  role?: Role;
  inputMode?: 'numeric';
  /** A refusal that is shown beside the field. */
  error?: ErrorCode;
  /** It is among the contract's `identifyingFields`, so it goes into the search for duplicates. */
  identifies?: boolean;
  /** It follows the person's name in lists. */
  inLists?: boolean;
  /** What to offer as one types, out of the items that an endpoint lists. */
  suggestions?: { from: EndpointKey; pick(items: unknown[], typed: string): string[] };
}

type Phrase = Record<Language, string>;

/** How the settings page shows one setting. */
export interface SettingField {
  name: string;
  label: Phrase;
  hint?: Phrase;
  kind?: 'email' | 'tel' | 'color' | 'long' | 'switch' | 'choice' | 'choices';
  /** For a switch that stands for a list: the whole of it. Left off, it keeps whatever part is set. */
  on?: string;
  /** Makes it a number. */
  range?: [number, number];
  options?: Record<string, Phrase>;
  shownIf?(): boolean;
}

/** `settingFields` in `domain/settings.ts`: the domain's `editableSettings`, in the cards that they belong to. */
export interface DomainSettings {
  details: SettingField[];
  /** Shown only where text messages can be sent. */
  texts: SettingField[];
  groups: { title: Phrase; fields: SettingField[] }[];
}
