import { proofOf } from '../test/support/bound-client.ts';
import { ok } from '../test/support/client.ts';
import { request } from './connection.ts';
import { signIn, signInPatients } from './lab.ts';
import { connections } from './load.ts';

/** A proof lasts 15 seconds, so each round needs new questions. The server checks each one in full every time. */
const asked = (reads) => () =>
  reads.map(({ person: { cookie, key }, path, holds }) => ({
    bytes: request('GET', path, { cookie, proof: key && proofOf(key, 'GET', path, undefined, Date.now()) }),
    holds,
  }));

export async function sessionChecks(clinic, { bound = true } = {}) {
  const people = await signInPatients(clinic, connections, { bound });
  return asked(people.map((person) => ({ person, path: '/session', holds: person.id })));
}

const noteText = 'Ciśnienie 124/78, osłuchowo bez zmian. Zalecenia: kontrola za rok. '.repeat(15);

/** Each reader is a patient with a note of about 1 kB, which their doctor writes first. */
export async function noteReads(clinic, { bound = true } = {}) {
  const reads = [];
  for (const person of await signInPatients(clinic, connections, { bound })) {
    const visit = await clinic.services.db
      .selectFrom('visits')
      .innerJoin('users as doctor', 'doctor.id', 'doctorId')
      .select(['visits.id', 'noteVersion', 'login'])
      .where('patientId', '=', person.id)
      .orderBy('startsAt')
      .executeTakeFirstOrThrow();
    const path = `/visits/${visit.id}/note`;
    if (visit.noteVersion === 0) {
      const [doctor] = await signIn(clinic, 'doctor', [visit.login]);
      ok(await clinic.visitor().put(path, { text: noteText + visit.id, baseVersion: 0 }, { cookie: doctor.cookie }));
    }
    reads.push({ person, path, holds: visit.id });
  }
  return asked(reads);
}
