import type { TablesOf } from './db/schema.ts';
import type { Encrypted, Time } from './db/tables.ts';

interface Rows {
  migrations: { name: string; appliedAt: Time };
  locks: { id: number; turn: number };
  key_checks: { id: number; checksum: string; addedAt: Time; rotatedAt: Time | null };
  /** `Handling` explains most of these. */
  outbox: {
    id: string;
    topic: string | null;
    message: Encrypted;
    attempts: number;
    dueAt: Time;
    expiresAt: Time;
    /** Null for mail. */
    channel: 'sms' | null;
    userId: string | null;
    urgent: 1 | null;
    follows: 1 | null;
    quiet: 1 | null;
    /** Why the last attempt did not end it, or `sending` during one. */
    failure: string | null;
  };
  allowances: { id: string; used: number; until: Time };
}

declare module './db/tables.ts' {
  interface Tables extends Rows {}
}

export const outboxMessage = { name: 'outbox.message', boundTo: ['id'] } as const;

export const platformTables: TablesOf<Rows> = {
  migrations: { backup: 'fresh' },
  locks: { backup: 'fresh' },
  key_checks: { backup: 'kept' },
  allowances: { backup: 'dropped' },
  outbox: { backup: 'kept', encrypted: { message: outboxMessage } },
};
