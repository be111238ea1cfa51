import { id, longText, type Migration, time } from '../../platform/db/schema-builder.ts';

export const facts: Migration = ({ addTable }) =>
  addTable(
    'summary_entries',
    { id, patientId: id, authorId: id, writtenAt: time, content: longText },
    { references: { patientId: 'users', authorId: 'users' }, indexes: [['patientId', 'writtenAt']] },
  );
