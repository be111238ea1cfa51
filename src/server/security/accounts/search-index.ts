import { foldedWords } from '../../../contract/text.ts';
import type { Db } from '../../platform/db/tables.ts';
import { batchesOf } from '../../platform/db/transaction.ts';

// `LIKE '%part%'` reads every row. So each ending of each word of a name is stored, and any part of a name
// is the beginning of one of those endings, which an index finds.

export const partLength = 16;

export const searchNameOf = ({ firstName, lastName }: { firstName: string; lastName: string }) =>
  [...foldedWords(`${lastName} ${firstName}`).join(' ')].slice(0, 255).join('');

/** A word's last letter alone is not worth a row. */
export function partsOf(searchName: string) {
  const parts = searchName.split(' ').flatMap((word) => {
    const letters = [...word];
    const starts = letters.length > 1 ? letters.slice(1) : letters;
    return starts.map((_, start) => letters.slice(start, start + partLength).join(''));
  });
  return [...new Set(parts)];
}

/** The national number, however its country code was written. */
export const phoneKeyOf = (phone: string) => phone.replace(/\D/g, '').slice(-9);

interface Named {
  id: string;
  searchName: string;
}

export async function indexNames(db: Db, accounts: Named[]) {
  const rows = accounts.flatMap(({ id, searchName }) => partsOf(searchName).map((part) => ({ part, userId: id })));
  for (const batch of batchesOf(rows)) await db.insertInto('name_parts').values(batch).execute();
}

export async function unindexName(db: Db, { id, searchName }: Named) {
  const parts = partsOf(searchName);
  if (parts.length) await db.deleteFrom('name_parts').where('part', 'in', parts).where('userId', '=', id).execute();
}
