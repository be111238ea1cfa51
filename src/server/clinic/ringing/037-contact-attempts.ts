import { id, longText, type Migration, time } from '../../platform/db/schema-builder.ts';

export const contactAttempts: Migration = ({ addTable }) =>
  addTable(
    'contact_attempts',
    { id, visitId: id, authorId: id, at: time, outcome: longText },
    { references: { visitId: 'visits', authorId: 'users' }, indexes: [['visitId', 'at'], ['authorId']] },
  );
