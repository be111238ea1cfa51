import type { Kysely } from 'kysely';

// Every column is text or an integer, so that both databases hold the same values and a backup is plain rows.

/** Milliseconds since the epoch. */
export type Time = number;
export type Bit = 0 | 1;
/** Only `Keyring.encrypt` makes one, and `decrypt` takes nothing else. So such a column holds no plain text, and must be declared. */
export type Encrypted = string & { readonly encrypted: true };

/** Every table's rows. Each feature's `tables.ts` adds its own. */
// biome-ignore lint/suspicious/noEmptyInterface: features add to it
export interface Tables {}
export type Db = Kysely<Tables>;
