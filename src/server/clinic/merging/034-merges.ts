import { id, longText, type Migration, optional, time } from '../../platform/db/schema-builder.ts';

export const merges: Migration = ({ addTable }) =>
  addTable(
    'merges',
    { id, patientId: id, duplicateId: id, byId: id, mergedAt: time, undoneAt: optional(time), content: longText },
    {
      references: { patientId: 'users', duplicateId: 'users', byId: 'users' },
      indexes: [['patientId'], ['duplicateId'], ['byId']],
    },
  );
