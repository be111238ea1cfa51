import { id, integer, longText, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';
import type { Db } from '../../platform/db/tables.ts';
import { transaction } from '../../platform/db/transaction.ts';

const masksOfDoctors = [2, 3, 6, 7, 10, 11, 14, 15];

/** The list to rebook used to be worked out from slots and accounts at each reading. */
async function markDisplaced(db: Db) {
  // A migration has no clock, and the last booking is close enough to the present.
  const { last } = await db.selectFrom('visits').select(db.fn.max('bookedAt').as('last')).executeTakeFirstOrThrow();
  const coming = db
    .updateTable('visits')
    .where('startsAt', '>', Number(last ?? 0))
    .where('status', '=', 'booked')
    .where('noteVersion', '=', 0);
  for (const displacedBy of ['leave', 'closure', 'hours'] as const) {
    const slots = db.selectFrom('slots').select('id').where('withdrawnBy', '=', displacedBy);
    await coming.set({ displacedBy }).where('slotId', 'in', slots).execute();
  }
  const inOffice = db.selectFrom('users').select('id').where('roles', 'in', masksOfDoctors).where('active', '=', 1);
  await coming.set({ displacedBy: 'doctor_left' }).where('doctorId', 'not in', inOffice).execute();
}

export const realDays: Migration = async ({ db, addColumn, addIndex }) => {
  const columns = {
    typeId: id,
    mode: varchar(16),
    bufferMinutes: integer,
    reason: longText,
    seriesId: id,
    arrivedAt: time,
    finishedAt: time,
    drafting: integer,
    displacedBy: varchar(16),
    toldBy: varchar(8),
  };
  for (const [name, type] of Object.entries(columns)) await addColumn('visits', name, optional(type));
  await addIndex('visits', ['startsAt', 'id']);
  await addIndex('visits', ['displacedBy', 'startsAt']);
  await transaction({ db }, async ({ db }) => {
    const drafts = db.selectFrom('note_drafts').select('id');
    await db.updateTable('visits').set({ drafting: 1 }).where('id', 'in', drafts).execute();
    await markDisplaced(db);
  });
};
