import { id, integer, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const contacts: Migration = async ({ addTable, addColumn, addIndex }) => {
  const columns = {
    channels: varchar(16),
    emailVerified: integer,
    emailFailed: integer,
    phoneFailed: integer,
    contactFailedAt: time,
    linksAskBirthDate: integer,
    uninvited: integer,
  };
  for (const [name, type] of Object.entries(columns)) await addColumn('users', name, optional(type));
  await addIndex('users', ['contactFailedAt']);
  await addTable(
    'email_links',
    { id: varchar(64), userId: id, expiresAt: time },
    { references: { userId: 'users' }, indexes: [['userId']] },
  );
};
