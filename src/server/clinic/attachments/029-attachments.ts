import { id, integer, longText, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const files: Migration = async ({ addTable, addColumn }) => {
  await addColumn('visits', 'standingFiles', optional(integer));
  await addTable(
    'attachments',
    {
      id,
      visitId: id,
      authorId: id,
      authorRole: varchar(16),
      addedAt: time,
      size: integer,
      content: longText,
      retractedAt: optional(time),
      keptFor: optional(id),
      retraction: optional(longText),
    },
    { references: { visitId: 'visits', authorId: 'users' }, indexes: [['visitId', 'addedAt']] },
  );
  await addTable(
    'attachment_pieces',
    { id: varchar(48), attachmentId: id, sealed: longText },
    { references: { attachmentId: 'attachments' } },
  );
};
