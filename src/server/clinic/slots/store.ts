import { expressionBuilder, type SqlBool, sql } from 'kysely';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { SlotFilter } from '../../../contract/clinic/slots.ts';
import { hour } from '../../platform/clock.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { masksWith } from '../../security/accounts/store.ts';
import { doctorColumns } from '../doctors/store.ts';
import type { Span } from '../hours/spans.ts';
import type { Browsing } from '../people/browsing.ts';
import { spellingsOf } from '../people/specialties.ts';

/** Nothing lasts longer, which lets a query about ends use the index on starts. */
export const longestSlot = clinicLimits.slotHours * hour;

const slotsWithDoctor = (db: Db) =>
  db
    .selectFrom('slots')
    .innerJoin('users as doctor', 'doctor.id', 'slots.doctorId')
    .selectAll('slots')
    .select(doctorColumns);

export const findSlot = (db: Db, id: string) =>
  slotsWithDoctor(db).where('slots.id', '=', id).where('state', '!=', 'removed').executeTakeFirst();

export type SlotRow = NonNullable<Awaited<ReturnType<typeof findSlot>>>;

/**
 * One doctor's slots lie in order in an index of their own. Those of several are picked out of everybody's, and
 * adding zero keeps the planner from fetching and sorting them all instead.
 */
export function withOneOf(doctorIds: string[]) {
  const { eb, parens } = expressionBuilder<Tables, 'slots'>();
  if (doctorIds.length <= 1) return eb('doctorId', '=', doctorIds[0] ?? '');
  return sql<SqlBool>`${parens('doctorId', 'in', doctorIds)} + 0`;
}

async function specialistsIn(db: Db, specialty: string) {
  const spellings = await spellingsOf(db, specialty);
  const specialists = db.selectFrom('users').select('id').where('specialty', 'in', spellings);
  return spellings.length ? (await specialists.execute()).map(({ id }) => id) : [];
}

/** The SQL form of `slotPolicy.read`, narrowed by a filter. */
export async function freeSlots({ db, now, actor }: Browsing, filter: SlotFilter) {
  const { doctorId, specialty, from = 0, to, underWay } = filter;
  let slots = slotsWithDoctor(db)
    .where('state', '=', 'free')
    .where('withdrawnBy', 'is', null)
    .where('startsAt', '>=', Math.max(from, underWay ? now - longestSlot : now + 1))
    .where('doctor.active', '=', 1)
    // Adding zero makes the planner walk the slots in order, instead of sorting those of every doctor.
    .where(sql`doctor.roles + 0`, 'in', masksWith('doctor'));
  if (underWay) slots = slots.where('endsAt', '>', now);
  if (actor.role === 'doctor') slots = slots.where('doctorId', '=', actor.id);
  if (doctorId) slots = slots.where('doctorId', '=', doctorId);
  if (specialty) slots = slots.where(withOneOf(await specialistsIn(db, specialty)));
  if (to !== undefined) slots = slots.where('startsAt', '<', to);
  return slots;
}

export const slotsOverlapping = (db: Db, doctorIds: string[], { startsAt, endsAt }: Span) =>
  db
    .selectFrom('slots')
    .selectAll()
    .where('doctorId', 'in', doctorIds)
    // Naming every state lets the index on doctor, state and start serve this query too.
    .where('state', 'in', ['free', 'held', 'booked', 'removed'])
    .where('startsAt', '>', startsAt - longestSlot)
    .where('startsAt', '<', endsAt)
    .where('endsAt', '>', startsAt);
