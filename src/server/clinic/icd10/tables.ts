import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  /** `id` is the code, and `words` the name as a search compares it, with a space before each word. */
  icd10_codes: { id: string; name: string; words: string; importedAt: Time };
  /** `id` is the doctor's. In the clear, each new count would give away the diagnosis of the visit just finished. */
  usual_diagnoses: { id: string; content: Encrypted };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const usualContent = { name: 'usual_diagnoses.content', boundTo: ['id'] } as const;

export const icd10Tables: TablesOf<Rows> = {
  icd10_codes: { backup: 'kept' },
  usual_diagnoses: { backup: 'kept', encrypted: { content: usualContent } },
};
