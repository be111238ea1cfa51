import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  /** Only ever inserted: each states a fact, or ends or retracts one. Even which of these it does is encrypted. */
  summary_entries: { id: string; patientId: string; authorId: string; writtenAt: Time; content: Encrypted };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const summaryContent = {
  name: 'summary_entries.content',
  boundTo: ['id', 'patientId', 'authorId', 'writtenAt'],
} as const;

export const summaryTables: TablesOf<Rows> = {
  summary_entries: { backup: 'kept', encrypted: { content: summaryContent } },
};
