import { timed } from './everyday.ts';
import { signIn, signInPatients } from './lab.ts';
import { pick } from './population.ts';

/** What is asked of one patient's record, in the form of `everydayRequests`. */
export async function recordRequests(clinic) {
  const [reception] = await signIn(clinic, 'staff', ['reception']);
  const patients = await signInPatients(clinic, 2000);
  const own = (part, holds) => (connection) => {
    const patient = pick(patients);
    return timed(connection, patient, ['GET', `/users/${patient.id}/${part}`], { holds });
  };

  return {
    'the access log': own('access-log', '"items"'),
    guardians: own('guardians', '"items"'),
    'released copies': own('disclosures', '"items"'),
    "a patient's file": own('file', '"version"'),
    'merged duplicates': (connection) =>
      timed(connection, reception, ['GET', `/users/${pick(patients).id}/merges`], { holds: '"items"' }),
  };
}
