import { type ExpressionBuilder, sql } from 'kysely';
import { ApiError } from '../../platform/api-error.ts';
import { lookup } from '../../platform/db/lookup.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import type { AccountFilter } from '../../security/accounts/extras.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { doctorColumns } from '../doctors/store.ts';
import { patientsOf } from '../people/acts-for.ts';
import { isOpenToCaller } from '../people/grants.ts';
import { longestSlot } from '../slots/store.ts';
import type { Opened } from './care.ts';
import { yetToHappen } from './progress.ts';

/** When the quieter side was last heard from, once the patient is let in. Only a video visit under way looks. */
const callSeenAt = sql<number | null>`case when visits.mode = 'video' and visits.status = 'arrived' then (
  select case when max(admitted) = 1 and count(*) = 2 then min(seenAt) end from call_seats
  where call_seats.id in (concat(visits.id, ' patient'), concat(visits.id, ' doctor'))) end`.as('callSeenAt');

export const visitsWithPeople = (db: Db) =>
  db
    .selectFrom('visits')
    .innerJoin('users as patient', 'patient.id', 'visits.patientId')
    .innerJoin('users as doctor', 'doctor.id', 'visits.doctorId')
    .leftJoin('visit_types as type', 'type.id', 'visits.typeId')
    .selectAll('visits')
    .select(['type.name as typeName', callSeenAt])
    .select([
      'patient.firstName as patientFirstName',
      'patient.lastName as patientLastName',
      'patient.active as patientActive',
    ])
    .select(doctorColumns);

const lookUpVisit = lookup(visitsWithPeople, { id: 'visits.id' });

export const findVisit = async (db: Db, id: string) => (await lookUpVisit(db, { id })).at(0);

export type VisitRow = NonNullable<Awaited<ReturnType<typeof findVisit>>> & Opened;

export const isRemote = ({ mode }: Pick<VisitRow, 'mode'>) => mode === 'phone' || mode === 'video';

/** The steps that every route under `/visits/:id` shares. */
export const oneVisit = {
  async load(call: SignedInCall & { params: { id: string } }): Promise<VisitRow | undefined> {
    const visit = await findVisit(call.db, call.params.id);
    const isAnothers = visit && visit.doctorId !== call.actor.id;
    return isAnothers && (await isOpenToCaller(call, visit.patientId)) ? { ...visit, recordIsOpen: true } : visit;
  },
  about: (visit: VisitRow) => visit.patientId,
};

type AsShown = { expectedStart?: number } | undefined;

/** The same, with the start that the caller says they saw. */
export const visitAsShown = {
  ...oneVisit,
  async load(call: SignedInCall & { params: { id: string }; query: AsShown; body: AsShown }) {
    const visit = await oneVisit.load(call);
    return visit && { ...visit, expectedStart: call.body?.expectedStart ?? call.query?.expectedStart };
  },
};

/** The SQL form of `visitPolicy.read`. Every list of visits starts from it, but those of an open record. */
export function visibleVisits(call: SignedInCall) {
  const { db, actor } = call;
  const visits = visitsWithPeople(db);
  if (actor.role === 'patient') return visits.where('visits.patientId', 'in', patientsOf(actor));
  if (actor.role === 'doctor') return visits.where('visits.doctorId', '=', actor.id);
  if (actor.role === 'staff') return visits.where(yetToHappen(call));
  return visits.where((row) => row.lit(false));
}

export const visibleVisit = (call: SignedInCall, id: string) =>
  visibleVisits(call).where('visits.id', '=', id).executeTakeFirst();

/** Takes a reference as it is read out or copied: in any case, with or without its dash, and after a label such as `Nr`. */
export async function matchByReference(call: SignedInCall, text: string): Promise<AccountFilter | undefined> {
  const [, start, end] = /(?:^|[\s.:#])([A-Z2-9]{4})[\s\p{Pd}]*([A-Z2-9]{4})$/u.exec(text.toUpperCase()) ?? [];
  if (!start) return undefined;
  const visit = await visibleVisits(call).where('reference', '=', `${start}-${end}`).executeTakeFirst();
  return visit && ((users) => users('id', '=', visit.patientId));
}

type Whose = { id: string } & Opened;

/** One's own visits are those of the chosen role. Anyone else's are those that they have as a patient. */
function visitsOf(call: SignedInCall, { id: userId, recordIsOpen }: Whose) {
  if (recordIsOpen) return visitsWithPeople(call.db).where('visits.patientId', '=', userId);
  const ownAsDoctor = call.actor.role === 'doctor' && userId === call.actor.id;
  return ownAsDoctor ? visibleVisits(call) : visibleVisits(call).where('visits.patientId', '=', userId);
}

/** A patient who is late, or whose doctor is, still needs the way into the call. */
const awaitsCall = (call: SignedInCall, visit: ExpressionBuilder<Tables, 'visits'>) =>
  visit.and([
    // Without the first term, a visit that has no mode would match neither this nor its opposite.
    visit('visits.mode', 'is not', null).and('visits.mode', '=', 'video'),
    visit('status', 'in', ['booked', 'arrived']).and('displacedBy', 'is', null),
    // Nobody waits for one that was entered afterwards.
    visit('endsAt', '>', visit.ref('bookedAt')),
    yetToHappen(call)(visit),
  ]);

export function calendarOf(call: SignedInCall, whose: Whose) {
  const live = visitsOf(call, whose).where('status', '!=', 'cancelled');
  // Reception has no history to look in, so a late patient's visit stays here until it has happened.
  if (call.actor.role === 'staff') return live;
  return live.where((visit) => {
    const hasTimeLeft = visit('startsAt', '>', call.now - longestSlot).and('endsAt', '>', call.now);
    return call.actor.role === 'patient' ? visit.or([hasTimeLeft, awaitsCall(call, visit)]) : hasTimeLeft;
  });
}

export function historyOf(call: SignedInCall, whose: Whose) {
  const over = visitsOf(call, whose).where((visit) => visit('status', '=', 'cancelled').or('endsAt', '<=', call.now));
  if (call.actor.role === 'patient') return over.where((visit) => visit.not(awaitsCall(call, visit)));
  // Reception's and administrators' roles have no visits, whatever the same person has as a patient.
  return call.actor.role === 'staff' ? over.where((row) => row.lit(false)) : over;
}

/** A patient's visits that the caller may read, oldest first, or just one of them. */
export async function visitsInCopy(call: SignedInCall, patient: Whose, visitId?: string): Promise<VisitRow[]> {
  const visits = await visitsOf(call, patient)
    .where('visits.patientId', '=', patient.id)
    .$if(visitId !== undefined, (all) => all.where('visits.id', '=', visitId ?? ''))
    .orderBy('startsAt')
    .orderBy('visits.id')
    .execute();
  if (visitId && visits.length === 0) throw new ApiError('not_found');
  return visits.map((visit) => ({ ...visit, recordIsOpen: patient.recordIsOpen }));
}
