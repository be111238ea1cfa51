import { id, longText, type Migration } from '../../platform/db/schema-builder.ts';

export const templates: Migration = ({ addTable }) =>
  addTable(
    'note_templates',
    { id, userId: id, content: longText },
    { references: { userId: 'users' }, indexes: [['userId']] },
  );
