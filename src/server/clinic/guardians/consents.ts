import type { DropWaysIn } from '../../security/passwords/store.ts';
import { isNamed } from '../people/guardianships.ts';
import { closeRecord } from '../record-grants/store.ts';
import { tellOfGuardianship } from './messages.ts';
import { endGuardianships } from './store.ts';

/** Ends the guardians that were named, and the doctors' access that was granted, from this account since a time. */
export const withdrawConsents: DropWaysIn = async (services, patientId, since) => {
  await closeRecord(services, patientId, (grant) => !grant.ground && grant.since >= since);
  for (const link of await endGuardianships(services, patientId, (it) => isNamed(it) && it.since >= since))
    await tellOfGuardianship(services, link, 'removed');
};
