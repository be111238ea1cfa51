import { type WaitlistEntry, waitlistActions } from '../../../contract/clinic/waitlist.ts';
import { instant } from '../../platform/clock.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { actionsOn } from '../../security/rules/rule.ts';
import { isMasked } from '../people/rules.ts';
import { waitlistPolicy } from './policy.ts';
import type { EntryRow } from './store.ts';

/** Returns a function that shows one of these rows. */
export async function entryViewer(call: SignedInCall, entries: EntryRow[], { revealed = false } = {}) {
  const masked = isMasked(call) && !revealed;
  const ids = masked ? [] : entries.flatMap(({ doctorId, offerDoctorId }) => [doctorId ?? '', offerDoctorId ?? '']);
  const users = call.db.selectFrom('users').select(['id', 'firstName', 'lastName', 'specialty']);
  const doctors = ids.length ? await users.where('id', 'in', [...new Set(ids)]).execute() : [];
  const doctorWith = (id: string | null) => doctors.find((doctor) => doctor.id === id);

  function offerOf({ slotId, offerStart, offerEnd, expiresAt, offerDoctorId }: EntryRow) {
    if (!slotId || !offerStart || !offerEnd || !expiresAt) return undefined;
    const [start, end] = [instant(offerStart), instant(offerEnd)];
    return { slotId, start, end, expiresAt: instant(expiresAt), doctor: doctorWith(offerDoctorId) };
  }

  return (entry: EntryRow): WaitlistEntry => ({
    id: entry.id,
    patient: { id: entry.patientId, firstName: entry.firstName, lastName: entry.lastName },
    phone: entry.phone ?? undefined,
    since: instant(entry.since),
    until: instant(entry.until),
    ...(!masked && {
      doctor: doctorWith(entry.doctorId),
      specialty: entry.specialty ?? undefined,
      type: entry.typeId && entry.typeName ? { id: entry.typeId, name: entry.typeName } : undefined,
    }),
    visit: entry.visitId ? { id: entry.visitId, start: instant(entry.until) } : undefined,
    weekdays: [...entry.weekdays].map(Number),
    fromTime: entry.fromTime,
    toTime: entry.toTime,
    offer: offerOf(entry),
    actions: actionsOn(waitlistActions, waitlistPolicy, call, entry).filter((action) => masked || action !== 'reveal'),
  });
}
