import type { TablesOf } from '../../platform/db/schema.ts';
import type { Time } from '../../platform/db/tables.ts';

interface Rows {
  known_clients: { userId: string; network: string; browser: string; lastSeenAt: Time };
  sign_in_failures: { id: string; loginKey: string; network: string; at: Time };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const attemptTables: TablesOf<Rows> = {
  known_clients: { backup: 'kept' },
  sign_in_failures: { backup: 'dropped' },
};
