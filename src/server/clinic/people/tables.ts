import type { TablesOf } from '../../platform/db/schema.ts';
import type { Bit, Encrypted } from '../../platform/db/tables.ts';
import type { Account } from '../../security/accounts/tables.ts';

interface PersonColumns {
  pesel: Encrypted | null;
  peselIndex: string | null;
  specialty: string | null;
  licenceNumber: string | null;
  title: string | null;
  diedOn: string | null;
  /** So that taking back a date of death does not open an account that an administrator had shut. */
  activeBeforeDeath: Bit | null;
  /** The earliest date of birth that the account has had, where that is not the present one. */
  bornNoLaterThan: string | null;
  /** An ISO time. Nobody's dependants are looked up without it, which spares everyone else a query. */
  guardianSince: string | null;
  /** Of the latest row in `patient_files`. */
  fileVersion: number | null;
}

declare module '../../security/accounts/tables.ts' {
  interface Account extends PersonColumns {}
}

export const peselColumn = { name: 'users.pesel', boundTo: ['id'], indexedIn: 'peselIndex' } as const;

export const peopleTables: TablesOf<{ users: Omit<Account, 'signature'> }> = {
  users: { backup: 'kept', encrypted: { pesel: peselColumn } },
};
