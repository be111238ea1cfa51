import { id, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const grants: Migration = ({ addTable }) =>
  addTable(
    'record_grants',
    {
      id,
      patientId: id,
      doctorId: id,
      since: time,
      ground: optional(varchar(20)),
      endsAt: optional(time),
      signature: optional(varchar(64)),
    },
    {
      references: { patientId: 'users', doctorId: 'users' },
      indexes: [['patientId', 'doctorId'], ['doctorId'], ['since']],
    },
  );
