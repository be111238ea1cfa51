import type { Channel } from '../../../contract/channels.ts';
import type { Language } from '../../../contract/languages.ts';
import type { Way } from '../../../contract/security/second-person.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { Bit, Time } from '../../platform/db/tables.ts';

export interface AccountColumns {
  id: string;
  login: string;
  firstName: string;
  lastName: string;
  searchName: string;
  roles: number;
  active: Bit;
  language: Language | null;
  email: string | null;
  /** In lower case, for finding an account by its e-mail address. */
  emailKey: string | null;
  phone: string | null;
  phoneKey: string | null;
  birthDate: string | null;
  /** Separated by commas. Null until someone chooses, which means all. */
  channels: string | null;
  emailVerified: 1 | null;
  /** The last message to this address did not arrive. */
  emailFailed: 1 | null;
  phoneFailed: 1 | null;
  /** Set while either of those is, until someone has dealt with it. */
  contactFailedAt: Time | null;
  linksAskBirthDate: 1 | null;
  /** Nobody has seen its owner yet, so they cannot give themselves a first password. */
  uninvited: 1 | null;
  passwordHash: string | null;
  /** Set while the password is an initial one. */
  passwordExpiresAt: Time | null;
  /** Rises with each new password, and not with a rehash. */
  passwordVersion: number;
  hasSecondFactor: Bit;
  /** Set while what staff have handed out awaits a second person. */
  unconfirmedSince: Time | null;
  /** It was found to be a second account of that person. It is inactive, and no search finds it. */
  mergedInto: string | null;
  createdAt: Time;
  signature: string | null;
}

/** The domain may add columns of its own. */
export interface Account extends AccountColumns {}

/** Someone other than its owner gave a way into an account. */
export interface Handover {
  id: string;
  userId: string;
  byId: string;
  way: Way;
  /** Who may now act for the owner, with their own login. */
  toId: string | null;
  at: Time;
  /** What the second-person rule made of it. It is `exempt` if the account had no record to open. */
  standing: 'rule_off' | 'exempt' | 'binding';
  confirmedAt: Time | null;
  /** When the password or the address that it gave was replaced. */
  replacedAt: Time | null;
}

interface Rows {
  users: AccountColumns;
  /** `until` is when the account stopped having this name. */
  former_names: { id: string; userId: string; firstName: string; lastName: string; searchName: string; until: Time };
  name_parts: { part: string; userId: string };
  email_links: { id: string; userId: string; expiresAt: Time };
  handovers: Handover;
  former_contacts: { id: string; userId: string; channel: Channel; address: string; leftAt: Time };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {
    users: Account;
  }
}

/** All that decides who gets in, and as what. */
export const signedAccount = {
  name: 'users',
  covers: [
    'id',
    'login',
    'roles',
    'active',
    'email',
    'emailKey',
    'passwordHash',
    'passwordExpiresAt',
    'hasSecondFactor',
    'unconfirmedSince',
  ],
  owner: 'id',
} as const;

export const accountTables: TablesOf<Rows> = {
  users: { backup: 'kept', signed: signedAccount },
  former_names: { backup: 'kept' },
  name_parts: { backup: 'kept' },
  email_links: { backup: 'dropped' },
  handovers: { backup: 'kept' },
  former_contacts: { backup: 'kept' },
};
