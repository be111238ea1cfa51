import { sql } from 'kysely';
import { apostrophes, foldedWords } from '../../../contract/text.ts';
import { id, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';
import type { Db } from '../../platform/db/tables.ts';
import { transaction } from '../../platform/db/transaction.ts';

/** The rows of `name_parts` as they were made when this migration was written. */
function partsOf(searchName: string) {
  const endings = (letters: string[]) =>
    letters.slice(letters.length > 1 ? 1 : 0).map((_, start) => letters.slice(start, start + 16).join(''));
  return [...new Set(searchName.split(' ').flatMap((word) => endings([...word])))];
}

/** The search used to ignore only two kinds of apostrophe. */
async function refoldApostrophes(db: Db) {
  const hasApostrophe = (column: string) =>
    [...apostrophes].map((mark) => sql<boolean>`instr(${sql.ref(column)}, ${mark}) > 0`);
  const accounts = await db
    .selectFrom('users')
    .select(['id', 'firstName', 'lastName', 'searchName'])
    .where(({ or }) => or(['firstName', 'lastName'].flatMap(hasApostrophe)))
    .execute();

  for (const { id: userId, firstName, lastName, searchName: old } of accounts) {
    const searchName = [...foldedWords(`${lastName} ${firstName}`).join(' ')].slice(0, 255).join('');
    if (searchName === old) continue;
    await transaction({ db }, async ({ db }) => {
      await db.updateTable('users').set({ searchName }).where('id', '=', userId).execute();
      const [stale, fresh] = [partsOf(old), partsOf(searchName)];
      await db
        .deleteFrom('name_parts')
        .where('part', 'in', ['', ...stale, ...fresh])
        .where('userId', '=', userId)
        .execute();
      if (fresh.length)
        await db
          .insertInto('name_parts')
          .values(fresh.map((part) => ({ part, userId })))
          .execute();
    });
  }
}

export const people: Migration = async ({ db, addTable, addColumn, addIndex }) => {
  await addTable(
    'former_names',
    { id, userId: id, firstName: varchar(100), lastName: varchar(100), searchName: varchar(255), until: time },
    { references: { userId: 'users' }, indexes: [['userId', 'until'], ['searchName']] },
  );
  await refoldApostrophes(db);

  await addColumn('users', 'emailKey', optional(varchar(254)));
  await transaction({ db }, ({ db }) =>
    db.updateTable('users').set({ emailKey: sql`lower(email)` }).where('email', 'is not', null).execute(),
  );
  await addIndex('users', ['emailKey']);
};
