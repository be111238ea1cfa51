import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  /** `id` is the account's, and `identity` a digest of the issuer and the subject. */
  sso_links: { id: string; identity: string; linkedAt: Time; signature: string | null };
  /** `id` is a digest of the `state`. */
  sso_attempts: { id: string; content: Encrypted; expiresAt: Time };
  /** The sessions that came through the provider. */
  sso_sessions: { id: string; providerSession: string | null };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const signedIdentity = { name: 'sso_links', covers: ['id', 'identity', 'linkedAt'], owner: 'id' } as const;
export const attemptContent = { name: 'sso_attempts.content', boundTo: ['id', 'expiresAt'] } as const;

export const ssoTables: TablesOf<Rows> = {
  sso_links: { backup: 'kept', signed: signedIdentity },
  sso_attempts: { backup: 'dropped', encrypted: { content: attemptContent } },
  sso_sessions: { backup: 'dropped' },
};
