import { id, integer, longText, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const imports: Migration = async ({ addTable }) => {
  await addTable(
    'imports',
    { id, state: varchar(16), turn: optional(integer), summary: longText, touchedAt: time },
    { unique: [['turn']], indexes: [['state']] },
  );
  await addTable(
    'import_batches',
    { id, importId: id, position: integer, content: longText },
    { references: { importId: 'imports' }, unique: [['importId', 'position']] },
  );
};
