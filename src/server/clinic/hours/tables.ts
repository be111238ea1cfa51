import type { TablesOf } from '../../platform/db/schema.ts';

interface Rows {
  working_hours: { id: string; weekly: string; plannedFor: string };
  days_off: { id: string; doctorId: string | null; firstDay: string; lastDay: string };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const hoursTables: TablesOf<Rows> = {
  working_hours: { backup: 'kept' },
  days_off: { backup: 'kept' },
};
