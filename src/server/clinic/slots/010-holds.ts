import { id, integer, type Migration, optional, time } from '../../platform/db/schema-builder.ts';

export const holds: Migration = async ({ addTable }) => {
  await addTable(
    'holds',
    {
      id,
      doctorId: id,
      slotId: id,
      startsAt: time,
      endsAt: time,
      bufferMinutes: integer,
      heldFor: optional(id),
      typeId: optional(id),
      insteadOf: optional(id),
      expiresAt: time,
    },
    {
      references: { doctorId: 'users', heldFor: 'users' },
      indexes: [['doctorId', 'startsAt'], ['heldFor'], ['expiresAt']],
    },
  );
};
