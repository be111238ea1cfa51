import type { Role } from './domain/roles.ts';

/** What follows from an entry that names whose data it was. */
export interface ActionKind {
  /** That person sees it in their access log. */
  inAccessLog: boolean;
  /** It counts towards the mass-access alert, whose threshold is this many times the usual one. */
  alertFactor?: number;
  /** It counts so only in this role. */
  alertRole?: Role;
  /**
   * For a list that stays open and reloads. What the same person has been shown within 12 hours gets no second entry:
   * `never`, or only when they have asked for it again and the page has not reloaded by itself.
   */
  repeats?: 'never' | 'when asked';
}
export type ActionKinds = Record<string, ActionKind>;

/** A read or a change of one person's data. */
export const opensRecord = { inAccessLog: true, alertFactor: 1 } as const;

/** Searching as one types lists many people for each one who is wanted. */
export const listsPeople = { inAccessLog: true, alertFactor: 40 } as const;

/** Whoever does it knew all that they enter. */
export const bringsData = { inAccessLog: true } as const;

export const trailOnly = { inAccessLog: false } as const;

/** Those of the actions that an access log shows. */
export type LoggedAmong<Actions> = {
  [Action in keyof Actions]: Actions[Action] extends { inAccessLog: true } ? Action : never;
}[keyof Actions];
