import type { ExpressionBuilder } from 'kysely';
import { foldedWords } from '../../../contract/text.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { batchesOf } from '../../platform/db/transaction.ts';

// `LIKE '%part%'` reads every row. So each ending of each word of a name is stored, and any part of a name
// is the beginning of one of those endings, which an index finds.

const partLength = 16;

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

export const partsFrom = (start: string) => (row: ExpressionBuilder<Tables, 'name_parts'>) =>
  row('part', '>=', start).and('part', '<', `${start}\u{10FFFF}`);

/** Counting further would cost more than walking the wrong word does. */
const countedParts = 1000;

/** Which word's part of the index to walk: the rarest, or on later pages the one that `lastPart` is from. */
export async function leadAmong(db: Db, words: string[], lastPart = '') {
  const starts = [...new Set(words.map((word) => [...word].slice(0, partLength).join('')))]
    .sort((a, b) => b.length - a.length)
    // A single letter is not always indexed, and a word within a longer one is never the rarer.
    .filter((start, index, all) => !index || (start.length > 1 && !all.slice(0, index).some((a) => a.includes(start))));
  const settled = starts.length === 1 ? starts[0] : starts.find((start) => lastPart.startsWith(start));
  if (settled) return settled;
  let rarest = { start: starts[0] ?? '', count: countedParts };
  for (const start of starts) {
    const parts = db.selectFrom('name_parts').select('part').where(partsFrom(start)).limit(rarest.count);
    const counting = db.selectFrom(parts.as('parts')).select(db.fn.countAll<number>().as('count'));
    const { count } = await counting.executeTakeFirstOrThrow();
    if (count < rarest.count) rarest = { start, count };
  }
  return rarest.start;
}

type Named = { searchName: string };

/** `indexed` are names under which the accounts are found already. */
export async function indexNames(db: Db, accounts: (Named & { id: string })[], indexed: Named[] = []) {
  const known = new Set(indexed.flatMap(({ searchName }) => partsOf(searchName)));
  const rows = accounts.flatMap(({ id, searchName }) => partsOf(searchName).map((part) => ({ part, userId: id })));
  for (const batch of batchesOf(rows.filter(({ part }) => !known.has(part))))
    await db.insertInto('name_parts').values(batch).execute();
}
