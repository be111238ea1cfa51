import type { TablesOf } from '../../platform/db/schema.ts';
import type { Time } from '../../platform/db/tables.ts';

interface Rows {
  /** By the doctor's id. */
  calendar_feeds: { id: string; digest: string; createdAt: Time };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

/** A restore must not bring back an address that has been revoked since. */
export const feedTables: TablesOf<Rows> = { calendar_feeds: { backup: 'dropped' } };
