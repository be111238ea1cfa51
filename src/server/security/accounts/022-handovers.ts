import { id, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const handovers: Migration = async ({ addTable, addColumn, addIndex }) => {
  await addColumn('users', 'unconfirmedSince', optional(time));
  await addIndex('users', ['roles', 'unconfirmedSince']);
  await addTable(
    'handovers',
    {
      id,
      userId: id,
      byId: id,
      way: varchar(16),
      at: time,
      standing: varchar(16),
      confirmedAt: optional(time),
      replacedAt: optional(time),
    },
    { references: { userId: 'users', byId: 'users' }, indexes: [['userId', 'at']] },
  );
  await addTable(
    'former_contacts',
    { id, userId: id, channel: varchar(8), address: varchar(254), leftAt: time },
    { references: { userId: 'users' }, indexes: [['userId'], ['leftAt']] },
  );
};
