import { foldedWords } from '../../../contract/text.ts';
import { instant } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { batchesOf, lock } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { usualDiagnoses } from './usual.ts';

const mostFound = 20;

const wordsOf = (name: string) =>
  foldedWords(name)
    .map((word) => ` ${word}`)
    .join('')
    .slice(0, 2000);

export async function describeList(db: Db) {
  const { codes, at } = await db
    .selectFrom('icd10_codes')
    .select(({ fn }) => [fn.countAll().as('codes'), fn.max('importedAt').as('at')])
    .executeTakeFirstOrThrow();
  return { codes: Number(codes), importedAt: at ? instant(Number(at)) : undefined };
}

export async function replaceList({ db, clock }: Platform, names: Map<string, string>) {
  await lock(db, 'icd10');
  await db.deleteFrom('icd10_codes').execute();
  const importedAt = clock();
  for (const batch of batchesOf([...names])) {
    await db
      .insertInto('icd10_codes')
      .values(batch.map(([id, name]) => ({ id, name, words: wordsOf(name), importedAt })))
      .execute();
  }
}

export async function namesOf(db: Db, codes: string[]) {
  const rows = codes.length
    ? await db.selectFrom('icd10_codes').select(['id', 'name']).where('id', 'in', codes).execute()
    : [];
  return new Map(rows.map(({ id, name }) => [id, name]));
}

/** A text may begin with the start of a code, in any case and with or without its dot, and go on with starts of words. */
function termsIn(q: string) {
  const [start = '', category = '', rest = ''] =
    /^([A-Z]\d\d?)(?:[.,]?(\d\d?)?)(?=\s|$)/.exec(q.trim().toUpperCase()) ?? [];
  return {
    code: rest ? `${category}.${rest}` : category,
    words: foldedWords(q.trim().slice(start.length)).slice(0, 8),
  };
}

export async function search(platform: Platform, doctorId: string, q: string) {
  const { db } = platform;
  const { code, words } = termsIn(q);
  const usual = await usualDiagnoses(platform, doctorId);
  const listed = await namesOf(
    db,
    usual.map(({ code }) => code),
  );
  const own = usual
    .map((it) => ({ code: it.code, name: listed.get(it.code) ?? it.name, unlisted: !listed.has(it.code) || undefined }))
    .filter((it) => it.code.startsWith(code) && words.every((word) => wordsOf(it.name).includes(` ${word}`)));
  if (!code && words.length === 0) return own.slice(0, mostFound);

  const holding = (terms: string[], start: string) =>
    db
      .selectFrom('icd10_codes')
      .select(['id as code', 'name'])
      .where((row) =>
        row.and([row('id', 'like', `${start}%`), ...terms.map((word) => row('words', 'like', `% ${word}%`))]),
      )
      // Enter takes the first match, so it is the one that claims least: a category or its "unspecified" code, plainly named.
      .$if(!start, (rows) =>
        rows
          .orderBy((row) => row.or([row('id', 'like', '___'), row('id', 'like', '___.9')]), 'desc')
          .orderBy((row) => row.fn('length', ['words'])),
      )
      .orderBy('id')
      .limit(mostFound)
      .execute();
  const found = await holding(words, code);
  // `B12` is a vitamin too.
  const alsoAsWord = code && found.length < mostFound ? await holding(foldedWords(q).slice(0, 8), '') : [];
  return [...new Map([...own, ...found, ...alsoAsWord].map((it) => [it.code, it])).values()].slice(0, mostFound);
}
