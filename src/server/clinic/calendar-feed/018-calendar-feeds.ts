import { id, type Migration, time, varchar } from '../../platform/db/schema-builder.ts';

export const calendarFeeds: Migration = ({ addTable }) =>
  addTable(
    'calendar_feeds',
    { id, digest: varchar(64), createdAt: time },
    { references: { id: 'users' }, unique: [['digest']] },
  );
