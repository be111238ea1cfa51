import type { TablesOf } from './db/schema.ts';
import type { Encrypted, Time } from './db/tables.ts';

interface Rows {
  migrations: { name: string; appliedAt: Time };
  locks: { id: number; turn: number };
  key_checks: { id: number; checksum: string; addedAt: Time; rotatedAt: Time | null };
  outbox: { id: string; topic: string | null; message: Encrypted; attempts: number; dueAt: Time; expiresAt: Time };
}

declare module './db/tables.ts' {
  interface Tables extends Rows {}
}

export const outboxMessage = { name: 'outbox.message', boundTo: ['id'] } as const;

export const platformTables: TablesOf<Rows> = {
  migrations: { backup: 'fresh' },
  locks: { backup: 'fresh' },
  key_checks: { backup: 'kept' },
  outbox: { backup: 'kept', encrypted: { message: outboxMessage } },
};
