import { randomUUID } from 'node:crypto';
import type { Signal } from '../../../contract/clinic/calls.ts';
import { ApiError } from '../../platform/api-error.ts';
import { minute, second } from '../../platform/clock.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import type { Job } from '../../platform/jobs.ts';
import { isSigned, signed } from '../../platform/keys/signed-rows.ts';
import { digestOf } from '../../platform/link-tokens.ts';
import type { Platform } from '../../platform/platform.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { longestSilence } from '../visits/progress.ts';
import { type Seat, seatSignal, signedSeat } from './tables.ts';

// Each side keeps one row up to date and reads the other's. So any server can answer, and a lost request loses nothing.

export interface Sides {
  mine?: Seat | undefined;
  theirs?: Seat | undefined;
}

const sideOf = ({ actor }: SignedInCall) => (actor.role === 'doctor' ? 'doctor' : 'patient');

export const isSilent = ({ seenAt }: Seat, now: number) => now - seenAt > longestSilence;

/** A patient and their guardians share one seat. */
export const isTaken = ({ actor, now }: SignedInCall, { mine }: Sides) =>
  actor.role === 'patient' && mine !== undefined && mine.userId !== actor.id && !isSilent(mine, now);

/** What the other side knows a seat by. */
export const keyOf = ({ seat }: Seat) =>
  digestOf(seat)
    .replace(/[^\w-]/g, '')
    .slice(0, 22);

/** No attempt in another session can arrive at the same seat. */
export const seatFor = ({ actor }: SignedInCall, attempt: string = randomUUID()) =>
  digestOf(`${actor.token.sid} ${attempt}`).slice(0, 32);

export async function seatsOf(call: SignedInCall, visitId: string): Promise<Sides> {
  const { db, keys } = call;
  if (db.isTransaction) await lock(db, `call of ${visitId}`);
  const [doctors, patients] = [`${visitId} doctor`, `${visitId} patient`];
  const seats = await db.selectFrom('call_seats').selectAll().where('id', 'in', [doctors, patients]).execute();
  const find = (id: string) => seats.find((seat) => seat.id === id && isSigned(keys, signedSeat, seat));
  return sideOf(call) === 'doctor'
    ? { mine: find(doctors), theirs: find(patients) }
    : { mine: find(patients), theirs: find(doctors) };
}

async function store({ db, keys }: Platform, seat: Omit<Seat, 'signature'>) {
  await db.deleteFrom('call_seats').where('id', '=', seat.id).execute();
  await db
    .insertInto('call_seats')
    .values(signed(keys, signedSeat, seat))
    .execute();
}

/** A reload keeps the admission. Another person, or the same on another device, waits to be let in. */
export async function takeSeat(
  call: SignedInCall,
  visitId: string,
  seat: string,
  { mine, theirs }: Sides,
  resumes: boolean,
) {
  const { actor, now } = call;
  const admitted = resumes ? (mine?.admitted ?? null) : null;
  await store(call, {
    id: `${visitId} ${sideOf(call)}`,
    userId: actor.id,
    sessionId: actor.token.sid,
    seat,
    admitted,
    seenAt: now,
    signal: null,
  });
  if (!resumes) await turnOut(call, theirs);
}

/** When the doctor goes, the patient is back in the waiting room. */
async function turnOut(platform: Platform, seat: Seat | undefined) {
  if (seat?.admitted) await store(platform, { ...seat, admitted: null, signal: null });
}

export async function leaveSeat(call: SignedInCall, { mine, theirs }: Sides) {
  await call.db
    .deleteFrom('call_seats')
    .where('id', '=', mine?.id ?? '')
    .execute();
  await turnOut(call, theirs);
}

export async function admit(call: SignedInCall, waiting: Seat | undefined, key: string) {
  if (!waiting || keyOf(waiting) !== key) throw new ApiError('changed_meanwhile');
  await store(call, { ...waiting, admitted: 1 });
}

export async function leaveSignal({ db, keys }: SignedInCall, mine: Seat, signal: Signal | null) {
  const sealed = signal && keys.encrypt(seatSignal, mine, JSON.stringify(signal));
  await db.updateTable('call_seats').set({ signal: sealed }).where('id', '=', mine.id).execute();
}

export function signalFor({ keys }: Platform, mine: Seat, theirs: Seat) {
  const signal: Signal | null = theirs.signal && JSON.parse(keys.decrypt(seatSignal, theirs, theirs.signal));
  return signal?.to === keyOf(mine) ? signal : undefined;
}

/** Most polls write nothing. */
export async function notePresence(call: SignedInCall, { id, seat, seenAt }: Seat) {
  if (call.now - seenAt < 8 * second) return;
  await transaction(call, ({ db, now }) =>
    db
      .updateTable('call_seats')
      .set({ seenAt: now })
      .where((row) => row.and({ id, seat }))
      .execute(),
  );
}

export const clearEmptySeats: Job = {
  name: 'clear empty seats',
  pause: minute,
  run: ({ db, clock }) =>
    db
      .deleteFrom('call_seats')
      .where('seenAt', '<', clock() - 5 * minute)
      .execute(),
};
