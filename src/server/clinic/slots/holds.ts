import type { Db } from '../../platform/db/tables.ts';
import { withdrawMessages } from '../../platform/mail/outbox.ts';
import type { Platform } from '../../platform/platform.ts';
import { settleSlots, withBuffer } from './claims.ts';
import { fitAt, minutesIn } from './diary.ts';
import { findSlot } from './store.ts';
import type { Hold } from './tables.ts';

// Call what writes here under the doctor's `slotsLock`.

/** A message under this topic is not sent once the hold is gone. */
export const holdTopic = (id: string) => `hold ${id}`;

export const findHold = (db: Db, id: string) =>
  db.selectFrom('holds').selectAll().where('id', '=', id).executeTakeFirst();

export const holdsFor = (db: Db, patientId: string) =>
  db.selectFrom('holds').selectAll().where('heldFor', '=', patientId);

export const holdAt = ({ db, clock }: Platform, slotId: string, patientId: string) =>
  holdsFor(db, patientId).where('slotId', '=', slotId).where('expiresAt', '>', clock()).executeTakeFirst();

export async function placeHold(db: Db, hold: Hold) {
  await db.insertInto('holds').values(hold).execute();
  await settleSlots(db, hold.doctorId, withBuffer(hold));
}

/** Returns the time that was held, of which the followers have yet to hear. */
export async function dropHold(db: Db, hold: Hold) {
  await db.deleteFrom('holds').where('id', '=', hold.id).execute();
  await withdrawMessages(db, holdTopic(hold.id));
  await settleSlots(db, hold.doctorId, withBuffer(hold));
  return withBuffer(hold);
}

/** Drops the holds that could no longer be taken, as after leave or a squeeze-in, and returns their time. */
export async function dropBrokenHolds(db: Db, doctorId: string) {
  const spans = [];
  for (const hold of await db.selectFrom('holds').selectAll().where('doctorId', '=', doctorId).execute()) {
    const slot = await findSlot(db, hold.slotId);
    const need = { minutes: minutesIn(hold), bufferMinutes: hold.bufferMinutes, replaces: [hold.id, hold.insteadOf] };
    if (!slot || !(await fitAt(db, slot, need))) spans.push(await dropHold(db, hold));
  }
  return spans;
}
