import { id, integer, type Migration, optional, varchar } from '../../platform/db/schema-builder.ts';

export const doctorDays: Migration = ({ addTable }) =>
  addTable(
    'doctor_days',
    { id: varchar(64), date: varchar(10), doctorId: id, unusedMinutes: integer, daysToFirstFree: optional(integer) },
    { references: { doctorId: 'users' }, indexes: [['date']] },
  );
