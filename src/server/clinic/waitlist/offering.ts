import { randomUUID } from 'node:crypto';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import { doctorsInOffice } from '../doctors/store.ts';
import { dayOf, timeOf, weekdayOf } from '../hours/local-time.ts';
import { hullOf, indexSpans, overlap, type Span } from '../hours/spans.ts';
import { longestClaim, withBuffer } from '../slots/claims.ts';
import { type Need, needOf, openDiary } from '../slots/diary.ts';
import type { HowFreed } from '../slots/followers.ts';
import { holdsFor, placeHold } from '../slots/holds.ts';
import { typeIn } from '../visit-types/store.ts';
import { needToMove, visitsDuring } from '../visits/placing.ts';
import { isTakenUp } from '../visits/progress.ts';
import { findVisit } from '../visits/store.ts';
import { offerExpiry, shortestNotice } from './expiry.ts';
import { tellOfOffer } from './messages.ts';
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

/** Nothing, if this doctor does not give the type that is wanted, or the visit can no longer move. */
async function needFor(db: Db, entry: Entry, doctorId: string) {
  const [visit, type] = [entry.visitId && (await findVisit(db, entry.visitId)), await typeIn(db, entry)];
  const given = !type || type.doctorIds.includes(doctorId) || (visit && visit.doctorId === doctorId);
  if (!given || (visit && isTakenUp(visit))) return undefined;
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

/** The doctor's free slots that start within a span, each with its local time. */
async function readOpenings({ db, config }: Platform, doctorId: string, starts: Span) {
  const zone = config.CLINIC_TIME_ZONE;
  const { slots, spanAt } = await openDiary(db, [doctorId], starts, greatestNeed);
  const openings = slots
    .filter(({ state, startsAt }) => state === 'free' && startsAt >= starts.startsAt && startsAt < starts.endsAt)
    .map((slot) => ({ ...slot, time: timeOf(slot.startsAt, zone), weekday: weekdayOf(dayOf(slot.startsAt, zone)) }));
  return { doctorId, openings, spanAt };
}

type Diary = Awaited<ReturnType<typeof readOpenings>>;

const suits = (entry: Entry, { startsAt, time, weekday }: Diary['openings'][number]) =>
  entry.weekdays.includes(String(weekday)) &&
  entry.fromTime <= time &&
  time < entry.toTime &&
  (!entry.visitId || startsAt < entry.until);

/** The visits that this patient could have at those openings, earliest first. */
async function optionsFor(db: Db, entry: Entry, { doctorId, openings, spanAt }: Diary) {
  const suitable = openings.filter((slot) => suits(entry, slot));
  const need = suitable.length ? await needFor(db, entry, doctorId) : undefined;
  if (!need) return [];
  const options = suitable.flatMap((slot) => {
    const span = spanAt(slot, need);
    return span ? { ...span, doctorId, slotId: slot.id, bufferMinutes: need.bufferMinutes } : [];
  });
  const excluded = options.length ? await timeThatWillNotDo(db, entry, doctorId, hullOf(options)) : [];
  return options.filter((option) => !excluded.some((other) => overlap(other, option)));
}

/** Holds freed time for those in line whom it suits, each the earliest that is left. Call it under `slotsLock`. */
export async function offerFreedTime(platform: Platform, doctorId: string, spans: Span[], how: HowFreed = {}) {
  const { db, clock, config } = platform;
  const [freed, soonest] = [hullOf(spans), clock() + shortestNotice];
  if (config.CLINIC_OFFER_MINUTES === 0 || freed.endsAt <= soonest) return;
  if (how.givenUpBy) await passOver(db, how.givenUpBy, doctorId, freed);
  const line = await lineFor(platform, doctorId);
  if (line.length === 0) return;

  const startsAt = how.atHorizon ? soonest : Math.max(freed.startsAt - longestClaim, soonest);
  const diary = await readOpenings(platform, doctorId, { ...freed, startsAt });
  const freedOver = indexSpans(spans);
  const held: Span[] = [];
  const isLeft = (span: Span) => !held.some((other) => overlap(other, span));
  for (const entry of line) {
    const openings = diary.openings.filter(isLeft);
    if (!openings.some((slot) => freedOver(slot).length)) return;
    const options = (await optionsFor(db, entry, { ...diary, openings })).filter((option) =>
      isLeft(withBuffer(option)),
    );
    // Each night opens another day. That is no news to someone who could book sooner.
    const option = (how.atHorizon ? options.slice(0, 1) : options).find(
      (option) => freedOver(withBuffer(option)).length,
    );
    if (!option || !(await updateEntry(db, entry))) continue;
    const { id, patientId: heldFor, typeId, visitId: insteadOf } = entry;
    const hold = {
      ...option,
      id,
      heldFor,
      typeId,
      insteadOf,
      expiresAt: offerExpiry(config, clock(), option.startsAt),
    };
    await placeHold(db, hold);
    await tellOfOffer(platform, hold);
    held.push(withBuffer(hold));
  }
}
