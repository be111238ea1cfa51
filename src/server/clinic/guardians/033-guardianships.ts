import { id, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const guardianshipTable: Migration = ({ addTable }) =>
  addTable(
    'guardianships',
    {
      id,
      patientId: id,
      guardianId: id,
      byId: id,
      since: time,
      endsAt: optional(time),
      guardianEmail: optional(varchar(254)),
      noticeAt: optional(time),
      signature: optional(varchar(64)),
    },
    {
      references: { patientId: 'users', guardianId: 'users', byId: 'users' },
      indexes: [['patientId'], ['guardianId'], ['byId'], ['noticeAt']],
    },
  );
