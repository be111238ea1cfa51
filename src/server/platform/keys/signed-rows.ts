import type { SignedTable } from '../db/schema.ts';
import type { Db } from '../db/tables.ts';
import { type AnyRow, untyped } from '../db/untyped.ts';
import type { Keyring } from './keyring.ts';

// Whoever can write to the database lacks the key file, and so cannot make or alter a row that opens an account.

type Covered<Column extends string> = Record<'id' | NoInfer<Column>, unknown>;

function textOf<Column extends string>({ name, covers }: SignedTable<Column>, row: Covered<Column>) {
  const parts: unknown[] = [name];
  for (const column of covers) if (row[column] !== null) parts.push(column, row[column]);
  return JSON.stringify(parts);
}

export const signatureOf = <Column extends string>(keys: Keyring, table: SignedTable<Column>, row: Covered<Column>) =>
  keys.mac('rows', textOf(table, row));

export const signed = <Column extends string, Row extends Covered<Column>>(
  keys: Keyring,
  table: SignedTable<Column>,
  row: Row,
) => ({ ...row, signature: signatureOf(keys, table, row) });

export const isSigned = <Column extends string>(
  keys: Keyring,
  table: SignedTable<Column>,
  row: Covered<Column> & { signature?: unknown },
) => typeof row.signature === 'string' && keys.macMatches('rows', textOf(table, row), row.signature);

export async function* batchesIn(db: Db, { name, covers }: SignedTable) {
  const rows = untyped(db)
    .selectFrom(name)
    .select([...covers, 'signature'])
    .orderBy('id')
    .limit(500);
  const after = (id: unknown): Promise<AnyRow[]> => rows.where('id', '>', String(id)).execute();
  for (let batch = await after(''); batch.length; batch = await after(batch.at(-1)?.id)) yield batch;
}
