import { id, integer, longText, type Migration, optional, time } from '../../platform/db/schema-builder.ts';

export const patientFiles: Migration = ({ addTable }) =>
  addTable(
    'patient_files',
    { id, patientId: id, version: integer, authorId: optional(id), writtenAt: time, content: longText },
    {
      references: { patientId: 'users', authorId: 'users' },
      unique: [['patientId', 'version']],
      indexes: [['authorId']],
    },
  );
