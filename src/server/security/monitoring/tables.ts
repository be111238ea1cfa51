import type { TablesOf } from '../../platform/db/schema.ts';
import type { Time } from '../../platform/db/tables.ts';

interface Rows {
  counters: { name: string; hourStart: Time; total: number };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const monitoringTables: TablesOf<Rows> = {
  counters: { backup: 'kept' },
};
