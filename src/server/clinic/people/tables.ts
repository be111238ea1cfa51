import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted } from '../../platform/db/tables.ts';
import type { Account } from '../../security/accounts/tables.ts';

interface PersonColumns {
  pesel: Encrypted | null;
  peselIndex: string | null;
  specialty: string | null;
  licenceNumber: string | null;
}

declare module '../../security/accounts/tables.ts' {
  interface Account extends PersonColumns {}
}

export const peselColumn = { name: 'users.pesel', boundTo: ['id'], indexedIn: 'peselIndex' } as const;

export const peopleTables: TablesOf<{ users: Omit<Account, 'signature'> }> = {
  users: { backup: 'kept', encrypted: { pesel: peselColumn } },
};
