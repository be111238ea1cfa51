import type { CallState } from '../../../contract/clinic/calls.ts';
import { holdsRole } from '../../../contract/roles.ts';
import { hour, minute } from '../../platform/clock.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { awaitsConfirmation } from '../../security/rules/common-rules.ts';
import { guardianships, isPending } from '../people/guardianships.ts';
import { isFinished } from '../visits/progress.ts';
import type { VisitRow } from '../visits/store.ts';
import { networkFor } from './network.ts';
import { isSilent, keyOf, signalFor } from './seats.ts';
import type { Seat } from './tables.ts';

/** Who is on a seat, if they still have their session and their right. The other browser hangs up when they do not. */
async function occupantOf(call: SignedInCall, visit: VisitRow, seat: Seat | undefined) {
  const { db, config, actor, now } = call;
  if (!seat || isSilent(seat, now)) return undefined;
  const session = await db
    .selectFrom('sessions')
    .select(['role', 'locked'])
    .where('id', '=', seat.sessionId)
    .executeTakeFirst();
  const person = await findAccount(db, seat.userId);
  if (!session || session.locked || !person?.active || !holdsRole(person.roles, session.role)) return undefined;
  const { id, firstName, lastName } = person;
  const [known, unconfirmed] = [{ id, firstName, lastName, key: keyOf(seat) }, awaitsConfirmation(config, person)];
  if (actor.role !== 'doctor') return id === visit.doctorId && !unconfirmed ? known : undefined;
  if (id === visit.patientId) return { ...known, unconfirmed };
  const [link] = await guardianships(call, { patientId: visit.patientId, guardianId: id });
  const patient = link && (await findAccount(db, visit.patientId));
  return link && patient?.active
    ? { ...known, isGuardian: true, unconfirmed: unconfirmed || isPending(call, link, patient) }
    : undefined;
}

async function isRunningLate({ db, now }: SignedInCall, { doctorId, startsAt }: VisitRow) {
  if (now > startsAt + minute) return true;
  const overdue = db
    .selectFrom('visits')
    .select('id')
    .where((visit) => visit.and({ doctorId, status: 'arrived', noteVersion: 0 }))
    .where('finishedAt', 'is', null)
    .where('startsAt', '>', startsAt - hour)
    .where('endsAt', '<', now);
  return (await overdue.limit(1).execute()).length > 0;
}

export async function stateOf(
  call: SignedInCall,
  visit: VisitRow,
  mine: Seat,
  theirs: Seat | undefined,
): Promise<CallState> {
  const isDoctor = call.actor.role === 'doctor';
  const other = await occupantOf(call, visit, theirs);
  const admitted = (isDoctor ? theirs : mine)?.admitted === 1;
  if (admitted && other && theirs)
    return {
      other,
      admitted,
      late: false,
      signal: signalFor(call, mine, theirs),
      network: networkFor(call, call.actor.id),
    };
  return {
    other: isDoctor ? other : undefined,
    admitted,
    late: !isDoctor && !admitted && !isFinished(visit) && (await isRunningLate(call, visit)),
    needsRebooking: visit.displacedBy !== null || undefined,
  };
}
