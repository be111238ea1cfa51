import { id, integer, longText, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const bookingRequests: Migration = ({ addTable }) =>
  addTable('requests', {
    id,
    details: longText,
    contactKey: varchar(64),
    guesses: integer,
    doctorId: id,
    slotId: id,
    typeId: optional(id),
    startsAt: time,
    confirmedAt: optional(time),
    expiresAt: time,
  });
