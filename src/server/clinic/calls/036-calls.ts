import { id, integer, longText, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const callSeats: Migration = ({ addTable }) =>
  addTable('call_seats', {
    id: varchar(48),
    userId: id,
    sessionId: id,
    seat: id,
    admitted: optional(integer),
    seenAt: time,
    signal: optional(longText),
    signature: optional(varchar(64)),
  });
