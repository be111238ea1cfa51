import { id, longText, type Migration, optional, time } from '../../platform/db/schema-builder.ts';

export const addTickets: Migration = ({ addTable }) =>
  addTable(
    'tickets',
    { id, userId: id, content: longText, openedAt: time, closedAt: optional(time) },
    { references: { userId: 'users' }, indexes: [['userId', 'openedAt'], ['openedAt']] },
  );
