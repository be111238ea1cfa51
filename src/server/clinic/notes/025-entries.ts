import { id, integer, longText, type Migration, optional, time } from '../../platform/db/schema-builder.ts';

export const entries: Migration = async ({ addTable, addColumn }) => {
  await addColumn('note_drafts', 'details', optional(longText));
  await addColumn('visits', 'retractedVersion', optional(integer));
  await addTable(
    'note_retractions',
    { id, visitId: id, version: integer, retractedAt: time, reason: longText },
    { references: { visitId: 'visits' }, unique: [['visitId', 'version']] },
  );
};
