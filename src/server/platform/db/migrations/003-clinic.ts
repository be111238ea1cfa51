import { id, integer, longText, type Migration, optional, time, varchar } from '../schema-builder.ts';

const room = optional(varchar(40));

export const clinic: Migration = async ({ addTable }) => {
  await addTable('working_hours', { id, weekly: longText, plannedFor: varchar(100) }, { references: { id: 'users' } });
  await addTable(
    'days_off',
    { id, doctorId: optional(id), firstDay: varchar(10), lastDay: varchar(10) },
    { references: { doctorId: 'users' }, indexes: [['doctorId', 'lastDay']] },
  );
  await addTable(
    'slots',
    {
      id,
      doctorId: id,
      startsAt: time,
      endsAt: time,
      room,
      origin: varchar(8),
      state: varchar(8),
      withdrawnBy: optional(varchar(8)),
    },
    {
      references: { doctorId: 'users' },
      indexes: [
        // With the last two, a walk in the order of time passes over other doctors' slots without fetching them.
        ['state', 'startsAt', 'id', 'doctorId', 'withdrawnBy'],
        ['doctorId', 'state', 'startsAt', 'id'],
      ],
    },
  );
  await addTable(
    'visits',
    {
      id,
      reference: varchar(16),
      patientId: id,
      doctorId: id,
      slotId: optional(id),
      startsAt: time,
      endsAt: time,
      room,
      status: varchar(16),
      revision: integer,
      noteVersion: integer,
      remindAt: optional(time),
      bookedAt: time,
    },
    {
      references: { patientId: 'users', doctorId: 'users', slotId: 'slots' },
      unique: [['slotId']],
      indexes: [['patientId', 'startsAt', 'id'], ['doctorId', 'startsAt', 'id'], ['remindAt']],
    },
  );
  await addTable(
    'notes',
    { id, visitId: id, version: integer, authorId: id, writtenAt: time, content: longText },
    { references: { visitId: 'visits', authorId: 'users' }, unique: [['visitId', 'version']] },
  );
  await addTable(
    'note_drafts',
    { id, content: longText, baseVersion: integer, savedAt: time },
    { references: { id: 'visits' } },
  );
};
