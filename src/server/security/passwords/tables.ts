import type { TablesOf } from '../../platform/db/schema.ts';
import type { Time } from '../../platform/db/tables.ts';

interface Rows {
  password_links: { id: string; userId: string; expiresAt: Time };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const passwordTables: TablesOf<Rows> = {
  password_links: { backup: 'dropped' },
};
