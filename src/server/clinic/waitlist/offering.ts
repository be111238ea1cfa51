import { randomUUID } from 'node:crypto';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import { doctorsInOffice } from '../doctors/store.ts';
import { dayOf, timeOf, weekdayOf } from '../hours/local-time.ts';
import { hullOf, indexSpans, overlap, type Span } from '../hours/spans.ts';
import { longestClaim, withBuffer } from '../slots/claims.ts';
import { type Need, needOf, openDiary } from '../slots/diary.ts';
import { holdsFor, placeHold } from '../slots/holds.ts';
import { typeIn } from '../visit-types/store.ts';
import { needToMove, visitsDuring } from '../visits/placing.ts';
import { findVisit } from '../visits/store.ts';
import { offerExpiry, shortestNotice } from './expiry.ts';
import { mailOffer } from './mail.ts';
import { updateEntry, waitsFor } from './store.ts';
import type { Entry } from './tables.ts';

/** Those who wait for this doctor and have no offer, first in line first. */
async function lineFor({ db, clock }: Platform, doctorId: string) {
  const entries = await db
    .selectFrom('waitlist')
    .selectAll()
    .where((entry) => entry('doctorId', '=', doctorId).or('doctorId', 'is', null))
    .where('patientId', '!=', doctorId)
    .where('until', '>', clock())
    .where('id', 'not in', db.selectFrom('holds').select('id'))
    .orderBy('since')
    .orderBy('id')
    .execute();
  const doctor = entries.length ? await doctorsInOffice(db).where('id', '=', doctorId).executeTakeFirst() : undefined;
  return entries.filter((entry) => doctor && waitsFor(entry, doctor));
}

/** Nothing, if this doctor does not give the type that is wanted. */
async function needFor(db: Db, entry: Entry, doctorId: string) {
  const [visit, type] = [entry.visitId && (await findVisit(db, entry.visitId)), await typeIn(db, entry)];
  const given = !type || type.doctorIds.includes(doctorId) || (visit && visit.doctorId === doctorId);
  if (!given) return undefined;
  return visit ? needToMove(visit) : needOf(type);
}

/** The patient's other visits and offers, and the time of this doctor that they have passed over. */
async function timeThatWillNotDo(db: Db, { patientId, visitId }: Entry, doctorId: string, during: Span) {
  const passes = db.selectFrom('waitlist_passes').selectAll().where('doctorId', '=', doctorId);
  return [
    ...(await visitsDuring(db, patientId, during)
      .where('id', '!=', visitId ?? '')
      .execute()),
    ...(await holdsFor(db, patientId).execute()),
    ...(await passes.where('patientId', '=', patientId).execute()),
  ];
}

async function passOver(db: Db, patientId: string, doctorId: string, { startsAt, endsAt }: Span) {
  if (await db.selectFrom('waitlist').select('id').where('patientId', '=', patientId).executeTakeFirst())
    await db
      .insertInto('waitlist_passes')
      .values({ id: randomUUID(), patientId, doctorId, startsAt, endsAt })
      .execute();
}

const greatestNeed: Need = { minutes: clinicLimits.slotHours * 60, bufferMinutes: clinicLimits.bufferMinutes };

/** The free slots at which a visit that uses some of the freed time could start, each with its local time. */
async function readOpenings({ db, clock, config }: Platform, doctorId: string, freed: Span) {
  const zone = config.CLINIC_TIME_ZONE;
  const starts = { ...freed, startsAt: Math.max(freed.startsAt - longestClaim, clock() + shortestNotice) };
  const { slots, spanAt } = await openDiary(db, [doctorId], starts, greatestNeed);
  const openings = slots
    .filter(({ state, startsAt }) => state === 'free' && startsAt >= starts.startsAt && startsAt < starts.endsAt)
    .map((slot) => ({ ...slot, time: timeOf(slot.startsAt, zone), weekday: weekdayOf(dayOf(slot.startsAt, zone)) }));
  return { openings, spanAt };
}

const suits = (entry: Entry, { startsAt, time, weekday }: { startsAt: number; time: string; weekday: number }) =>
  entry.weekdays.includes(String(weekday)) &&
  entry.fromTime <= time &&
  time < entry.toTime &&
  (!entry.visitId || startsAt < entry.until);

/** Holds freed time for those in line whom it suits, each the earliest that is left. Call it under `slotsLock`. */
export async function offerFreedTime(platform: Platform, doctorId: string, spans: Span[], freedBy?: string) {
  const { db, clock, config } = platform;
  const freed = hullOf(spans);
  if (config.CLINIC_OFFER_MINUTES === 0 || freed.endsAt <= clock() + shortestNotice) return;
  if (freedBy) await passOver(db, freedBy, doctorId, freed);
  const line = await lineFor(platform, doctorId);
  if (line.length === 0) return;

  const freedOver = indexSpans(spans);
  const { openings, spanAt } = await readOpenings(platform, doctorId, freed);
  const held: Span[] = [];
  for (const entry of line) {
    const left = openings.filter((slot) => !held.some((span) => overlap(span, slot)));
    if (!left.some((slot) => freedOver(slot).length)) return;
    const suitable = left.filter((slot) => suits(entry, slot));
    const need = suitable.length ? await needFor(db, entry, doctorId) : undefined;
    if (!need) continue;
    const { bufferMinutes } = need;
    const excluded = await timeThatWillNotDo(db, entry, doctorId, {
      startsAt: freed.startsAt - longestClaim,
      endsAt: freed.endsAt + longestClaim,
    });

    for (const slot of suitable) {
      const span = spanAt(slot, need);
      if (!span || excluded.some((other) => overlap(other, span))) continue;
      const taken = withBuffer({ ...span, bufferMinutes });
      if (freedOver(taken).length === 0 || held.some((other) => overlap(other, taken))) continue;
      if (!(await updateEntry(db, entry))) break;
      const { id, patientId: heldFor, typeId, visitId: insteadOf } = entry;
      const expiresAt = offerExpiry(config, clock(), span.startsAt);
      const hold = { ...span, id, doctorId, slotId: slot.id, bufferMinutes, heldFor, typeId, insteadOf, expiresAt };
      await placeHold(db, hold);
      await mailOffer(platform, hold);
      held.push(hullOf([taken, slot]));
      break;
    }
  }
}
