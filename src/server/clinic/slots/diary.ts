import { minute } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { doctorsInOffice } from '../doctors/store.ts';
import { byStart, hullOf, indexSpans, type Span } from '../hours/spans.ts';
import { claimsOn, withBuffer } from './claims.ts';
import { longestSlot, slotsOverlapping } from './store.ts';

/** What a visit asks of the calendar. */
export interface Need {
  /** By default the length of the slot. */
  minutes?: number;
  bufferMinutes: number;
  /** The claims that make way for it: its own, when it moves, and its hold. */
  replaces?: (string | null | undefined)[];
}

export const needOf = (type: { minutes: number; bufferMinutes: number } | undefined): Need => ({
  minutes: type?.minutes,
  bufferMinutes: type?.bufferMinutes ?? 0,
});

export const minutesIn = ({ startsAt, endsAt }: Span) => (endsAt - startsAt) / minute;

type Start = Span & { id: string; doctorId: string };

/** The doctors' time, read once, for asking which visits could start within `starts`. */
export async function openDiary(db: Db, doctorIds: string[], starts: Span, { minutes, bufferMinutes }: Need) {
  const length = minutes === undefined ? longestSlot : minutes * minute;
  const reach = withBuffer({ ...starts, endsAt: starts.endsAt + length, bufferMinutes });
  const inOffice = new Set((await doctorsInOffice(db).where('id', 'in', doctorIds).execute()).map(({ id }) => id));
  const all = await slotsOverlapping(db, doctorIds, reach).execute();
  const slots = all.filter((slot) => inOffice.has(slot.doctorId) && slot.state !== 'removed' && !slot.withdrawnBy);
  const offered = new Map(slots.map((slot) => [`${slot.doctorId} ${slot.startsAt}`, slot]));
  const claimsOver = indexSpans(await claimsOn(db, doctorIds, hullOf([reach, ...slots])));

  /**
   * The time that a visit would have from this slot on, if it fits: adjoining slots cover its length, and nothing
   * claims them or its buffer. The buffer needs no slots, so the day's last visit can have one too.
   */
  function spanAt({ id, doctorId, startsAt, endsAt }: Start, need: Need): Span | undefined {
    if (offered.get(`${doctorId} ${startsAt}`)?.id !== id) return undefined;
    const span = { startsAt, endsAt: need.minutes === undefined ? endsAt : startsAt + need.minutes * minute };
    let coveredUntil: number | undefined = endsAt;
    while (coveredUntil && coveredUntil < span.endsAt)
      coveredUntil = offered.get(`${doctorId} ${coveredUntil}`)?.endsAt;
    if (!coveredUntil) return undefined;
    const taken = hullOf([{ startsAt, endsAt: coveredUntil }, withBuffer({ ...need, ...span })]);
    const inTheWay = claimsOver(taken).some(
      (claim) => claim.doctorId === doctorId && !need.replaces?.includes(claim.id),
    );
    return inTheWay ? undefined : span;
  }

  return { slots: slots.sort(byStart), spanAt };
}

export const fitAt = async (db: Db, slot: Start, need: Need) =>
  (await openDiary(db, [slot.doctorId], slot, { ...need, minutes: need.minutes ?? 0 })).spanAt(slot, need);
