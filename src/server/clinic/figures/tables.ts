import type { TablesOf } from '../../platform/db/schema.ts';

interface Rows {
  /** What cannot be worked out later, as unused slots are deleted. The id is the date and the doctor's id. */
  doctor_days: { id: string; date: string; doctorId: string; unusedMinutes: number; daysToFirstFree: number | null };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const figureTables: TablesOf<Rows> = { doctor_days: { backup: 'kept' } };
