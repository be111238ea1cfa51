import { specialtyKey } from '../../../contract/clinic/specialty.ts';
import type { Db } from '../../platform/db/tables.ts';
import { tookEffect } from '../../platform/db/transaction.ts';
import type { Entry } from './tables.ts';

type Moment = { db: Db; now: number };

/** Places that have not lapsed, with their people and any open offer. */
export const openEntries = ({ db, now }: Moment) =>
  db
    .selectFrom('waitlist')
    .innerJoin('users as patient', 'patient.id', 'waitlist.patientId')
    .leftJoin('visit_types as type', 'type.id', 'waitlist.typeId')
    .leftJoin('holds', (join) => join.onRef('holds.id', '=', 'waitlist.id').on('holds.expiresAt', '>', now))
    .selectAll('waitlist')
    .select(['patient.firstName', 'patient.lastName', 'patient.phone', 'type.name as typeName'])
    .select(['holds.doctorId as offerDoctorId', 'holds.slotId', 'holds.expiresAt'])
    .select(['holds.startsAt as offerStart', 'holds.endsAt as offerEnd'])
    .where('waitlist.until', '>', now);

export const findEntry = (moment: Moment, id: string) =>
  openEntries(moment).where('waitlist.id', '=', id).executeTakeFirst();

export type EntryRow = NonNullable<Awaited<ReturnType<typeof findEntry>>>;

export const entriesOf = (moment: Moment, patientId: string) =>
  openEntries(moment).where('waitlist.patientId', '=', patientId).orderBy('since').execute();

export const sameSpecialty = (a: string | null, b: string | null) =>
  a !== null && b !== null && specialtyKey(a) === specialtyKey(b);

export const waitsFor = (entry: Entry, doctor: { id: string; specialty: string | null }) =>
  entry.doctorId === doctor.id || sameSpecialty(entry.specialty, doctor.specialty);

/** Applies only to the place as it was read, so that an offer and a change of the place cannot cross. */
export const updateEntry = (db: Db, { id, revision }: Entry, changes: Partial<Entry> = {}) =>
  tookEffect(
    db
      .updateTable('waitlist')
      .set({ ...changes, revision: revision + 1 })
      .where((row) => row.and({ id, revision })),
  );

/** For a change that must go through. An offer under way then finds the place changed, and goes to the next. */
export const overwriteEntry = (db: Db, id: string, changes: Partial<Entry>) =>
  db
    .updateTable('waitlist')
    .set((row) => ({ ...changes, revision: row('revision', '+', 1) }))
    .where('id', '=', id)
    .execute();
