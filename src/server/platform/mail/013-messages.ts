import { id, integer, type Migration, optional, time, varchar } from '../db/schema-builder.ts';

export const messages: Migration = async ({ addTable, addColumn, addIndex }) => {
  const columns = {
    channel: varchar(8),
    userId: id,
    urgent: integer,
    follows: integer,
    quiet: integer,
    failure: varchar(40),
  };
  for (const [name, type] of Object.entries(columns)) await addColumn('outbox', name, optional(type));
  await addIndex('outbox', ['urgent', 'dueAt']);
  await addTable('allowances', { id: varchar(64), used: integer, until: time }, { indexes: [['until']] });
};
