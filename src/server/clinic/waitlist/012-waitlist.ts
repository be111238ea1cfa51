import { id, integer, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const waitingList: Migration = async ({ addTable }) => {
  await addTable(
    'waitlist',
    {
      id,
      patientId: id,
      doctorId: optional(id),
      specialty: optional(varchar(100)),
      typeId: optional(id),
      visitId: optional(id),
      weekdays: varchar(7),
      fromTime: varchar(5),
      toTime: varchar(5),
      since: time,
      until: time,
      revision: integer,
    },
    {
      references: { patientId: 'users', doctorId: 'users', typeId: 'visit_types', visitId: 'visits' },
      indexes: [['patientId'], ['doctorId'], ['since', 'id']],
    },
  );
  await addTable(
    'waitlist_passes',
    { id, patientId: id, doctorId: id, startsAt: time, endsAt: time },
    { references: { patientId: 'users', doctorId: 'users' }, indexes: [['doctorId', 'endsAt']] },
  );
};
