import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  /** Only ever inserted. */
  contact_attempts: { id: string; visitId: string; authorId: string; at: Time; outcome: Encrypted };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const attemptOutcome = {
  name: 'contact_attempts.outcome',
  boundTo: ['id', 'visitId', 'authorId', 'at'],
} as const;

export const ringingTables: TablesOf<Rows> = {
  contact_attempts: { backup: 'kept', encrypted: { outcome: attemptOutcome } },
};
