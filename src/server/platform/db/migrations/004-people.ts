import { sql } from 'kysely';
import { id, type Migration, optional, time, varchar } from '../schema-builder.ts';
import { transaction } from '../transaction.ts';

export const people: Migration = async ({ db, addTable, addColumn, addIndex }) => {
  await addTable(
    'former_names',
    { id, userId: id, firstName: varchar(100), lastName: varchar(100), searchName: varchar(255), until: time },
    { references: { userId: 'users' }, indexes: [['userId', 'until'], ['searchName']] },
  );
  await addIndex('visits', ['reference']);

  await addColumn('users', 'emailKey', optional(varchar(254)));
  await transaction({ db }, ({ db }) =>
    db.updateTable('users').set({ emailKey: sql`lower(email)` }).where('email', 'is not', null).execute(),
  );
  await addIndex('users', ['emailKey']);
};
