import type { TablesOf } from '../../platform/db/schema.ts';

interface Rows {
  /** By name, as text. */
  settings: { id: string; value: string };
  /** One row at most. Its id follows from its content, which is in Base64. */
  logos: { id: string; type: string; content: string };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const settingTables: TablesOf<Rows> = { settings: { backup: 'kept' }, logos: { backup: 'kept' } };
