import type { Role } from '../../../contract/domain/roles.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { Bit, Time } from '../../platform/db/tables.ts';

interface Rows {
  sessions: {
    id: string;
    userId: string;
    role: Role;
    tokenId: string;
    /** The current token has been presented, so the answer that carried it was not lost. */
    tokenArrived: Bit;
    deviceKey: string | null;
    browser: string;
    address: string;
    startedAt: Time;
    authenticatedAt: Time;
    lastActiveAt: Time;
    locked: 1 | null;
  };
  revoked_tokens: { id: string; revokedAt: Time; expiresAt: Time };
  spent_proofs: { id: string; expiresAt: Time };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const sessionTables: TablesOf<Rows> = {
  sessions: { backup: 'dropped' },
  revoked_tokens: { backup: 'dropped' },
  spent_proofs: { backup: 'dropped' },
};
