import type { TablesOf } from '../../platform/db/schema.ts';
import type { Time } from '../../platform/db/tables.ts';

interface Rows {
  password_links: { id: string; userId: string; expiresAt: Time; signature: string | null };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const signedLink = { name: 'password_links', covers: ['id', 'userId', 'expiresAt'], owner: 'userId' } as const;

export const passwordTables: TablesOf<Rows> = {
  password_links: { backup: 'dropped', signed: signedLink },
};
