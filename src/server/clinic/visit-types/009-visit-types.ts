import { id, integer, longText, type Migration, optional, varchar } from '../../platform/db/schema-builder.ts';

export const visitTypeTable: Migration = async ({ addTable }) => {
  await addTable('visit_types', {
    id,
    name: varchar(100),
    minutes: integer,
    mode: varchar(16),
    price: optional(varchar(40)),
    bufferMinutes: integer,
    doctorIds: longText,
    patientsMayBook: integer,
    retired: integer,
    revision: integer,
  });
};
