import { randomUUID } from 'node:crypto';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import type { NewEntry } from '../../../contract/clinic/waitlist.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { day } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { findAccount } from '../../security/accounts/store.ts';
import { doctorsInOffice } from '../doctors/store.ts';
import type { StoredVisit } from '../feature.ts';
import { lockCalendars } from '../visits/placing.ts';
import { findVisit } from '../visits/store.ts';
import { entriesOf, overwriteEntry, sameSpecialty } from './store.ts';
import type { Entry } from './tables.ts';

interface Wanted {
  type?: VisitType;
  visit?: StoredVisit;
}

/** Refuses a wish that no doctor could ever meet. */
async function whomFor(db: Db, wish: NewEntry, { type, visit }: Wanted) {
  const doctorId = wish.specialty ? null : (wish.doctorId ?? visit?.doctorId ?? null);
  const doctors = (await doctorsInOffice(db).execute()).filter(
    ({ id, specialty }) => id === doctorId || sameSpecialty(specialty, wish.specialty ?? null),
  );
  if (!doctors[0]) throw invalidField(wish.specialty ? 'specialty' : 'doctorId', 'invalid');
  if (type && !doctors.some(({ id }) => id === visit?.doctorId || type.doctorIds.includes(id)))
    throw new ApiError('type_not_given');
  return { doctorId, specialty: doctorId ? null : doctors[0].specialty };
}

/** Later than everyone before, even within one millisecond or on a server whose clock is behind. */
async function endOfLine({ db, clock }: Platform) {
  const last = await db.selectFrom('waitlist').select('since').orderBy('since', 'desc').limit(1).executeTakeFirst();
  return Math.max(clock(), (last?.since ?? 0) + 1);
}

const asksTheSame = (a: Entry, b: Pick<Entry, 'visitId' | 'typeId' | 'doctorId' | 'specialty'>) =>
  a.visitId === b.visitId &&
  (a.visitId !== null ||
    (a.typeId === b.typeId && a.doctorId === b.doctorId && (!a.specialty || sameSpecialty(a.specialty, b.specialty))));

/** Returns the id of the place. */
export async function joinWaitlist(platform: Platform, patientId: string, wish: NewEntry, wanted: Wanted) {
  const { db, clock } = platform;
  const { type, visit } = wanted;
  await lockCalendars(db, patientId);
  await lock(db, 'waitlist');
  // The rule saw the account before `lockCalendars`, which a merge or a death may have held.
  if (!(await findAccount(db, patientId))?.active) throw new ApiError('account_inactive');
  if (visit && (await findVisit(db, visit.id))?.revision !== visit.revision) throw new ApiError('changed_meanwhile');
  const columns = {
    ...(await whomFor(db, wish, wanted)),
    typeId: type?.id ?? null,
    visitId: visit?.id ?? null,
    weekdays: [...new Set(wish.weekdays)].sort().join(''),
    fromTime: wish.fromTime,
    toTime: wish.toTime,
    until: visit?.startsAt ?? clock() + clinicLimits.waitlistDays * day,
  };

  const theirs = await entriesOf({ db, now: clock() }, patientId);
  const same = theirs.find((entry) => asksTheSame(entry, columns));
  if (same) {
    await overwriteEntry(db, same.id, columns);
    return same.id;
  }
  if (theirs.length >= clinicLimits.waitlistPlaces) throw new ApiError('too_many_waits');
  const id = randomUUID();
  await db
    .insertInto('waitlist')
    .values({ ...columns, id, patientId, since: await endOfLine(platform), revision: 0 })
    .execute();
  return id;
}
