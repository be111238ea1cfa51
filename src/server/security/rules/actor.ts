import { profileInSession } from '../../../contract/domain/fields.ts';
import type { Role } from '../../../contract/domain/roles.ts';
import type { Tables } from '../../platform/db/tables.ts';

export const domainColumns = Object.keys(profileInSession) as (keyof typeof profileInSession)[];

export const accountColumns = [
  'login',
  'firstName',
  'lastName',
  'roles',
  'active',
  'language',
  'email',
  'phone',
  'birthDate',
  'emailKey',
  'passwordHash',
  'passwordExpiresAt',
  'hasSecondFactor',
  'unconfirmedSince',
  'signature',
  ...domainColumns,
] as const;

export const sessionColumns = [
  'role',
  'tokenId',
  'tokenArrived',
  'deviceKey',
  'startedAt',
  'authenticatedAt',
  'lastActiveAt',
  'locked',
] as const;

/** What a token says: the login (`sub`), the chosen role, the session (`sid`) and its own id (`jti`). */
export interface Claims {
  aud: string;
  sub: string;
  role: Role;
  sid: string;
  jti: string;
  iat: number;
  exp: number;
  /** The account's id. A token of release 1.0.0 has none. */
  uid?: string;
  /** The masked key of a bound session. */
  key?: string;
}

/** Who is calling: the account (`id` is the user's), its session, and the token that was presented. */
export interface Actor
  extends Pick<Tables['users'], 'id' | (typeof accountColumns)[number]>,
    Pick<Tables['sessions'], (typeof sessionColumns)[number]> {
  token: Claims;
  /** When that token was replaced, if it has been. */
  revokedAt: number | null;
}
