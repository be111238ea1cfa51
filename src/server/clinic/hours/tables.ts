import type { TablesOf } from '../../platform/db/schema.ts';

interface Rows {
  /** `weekly` holds until the first of the `changes`, which are sorted by date. Both are JSON. */
  working_hours: { id: string; weekly: string; changes: string | null; plannedFor: string };
  days_off: {
    id: string;
    doctorId: string | null;
    firstDay: string;
    lastDay: string;
    fromTime: string | null;
    toTime: string | null;
  };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const hoursTables: TablesOf<Rows> = {
  working_hours: { backup: 'kept' },
  days_off: { backup: 'kept' },
};
