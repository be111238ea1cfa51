import { id, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const replies: Migration = async ({ addColumn, addTable }) => {
  await addColumn('visits', 'confirmedAt', optional(time));
  await addTable(
    'reply_links',
    { id: varchar(64), visitId: id, patientId: id, channel: varchar(8), startsAt: time },
    { references: { visitId: 'visits' }, indexes: [['patientId'], ['startsAt']] },
  );
};
