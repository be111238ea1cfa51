import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  imports: {
    id: string;
    state: 'staging' | 'dropped' | 'decided' | 'finished';
    /** Its place among the decided imports. Unique, so of two that were checked against the same clinic, one wins. */
    turn: number | null;
    /** Who imports, and the counts. The trail's entries are made from it, so it must not be open to forgery. */
    summary: Encrypted;
    touchedAt: Time;
  };
  import_batches: { id: string; importId: string; position: number; content: Encrypted };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const importSummary = { name: 'imports.summary', boundTo: ['id'] } as const;
export const importBatchContent = { name: 'import_batches.content', boundTo: ['id', 'importId'] } as const;

export const importTables: TablesOf<Rows> = {
  imports: { backup: 'kept', encrypted: { summary: importSummary } },
  import_batches: { backup: 'kept', encrypted: { content: importBatchContent } },
};
