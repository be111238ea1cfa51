import type { DropWaysIn } from '../../security/passwords/store.ts';
import { isNamed } from '../people/guardianships.ts';
import { closeRecord } from '../record-grants/store.ts';
import { tellOfGuardianship } from './messages.ts';
import { endGuardianships, everyGuardianship } from './store.ts';

/** Ends the guardians that were named, and the doctors' access that was granted, from this account since a time. */
export const withdrawConsents: DropWaysIn = async (services, patientId, since) => {
  await closeRecord(services, patientId, (grant) => !grant.ground && grant.since >= since);
  // A grant does not say who made it, so all go that this account could have made as a guardian.
  for (const link of await everyGuardianship(services.db).where('guardianId', '=', patientId).execute()) {
    const [from, until] = [Math.max(since, link.since), link.endsAt ?? Number.POSITIVE_INFINITY];
    await closeRecord(services, link.patientId, (it) => !it.ground && from <= it.since && it.since <= until);
  }
  for (const link of await endGuardianships(services, patientId, (it) => isNamed(it) && it.since >= since))
    await tellOfGuardianship(services, link, 'removed');
};
