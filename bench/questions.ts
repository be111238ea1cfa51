import { proofOf } from '../test/support/bound-client.ts';
import { ok } from '../test/support/client.ts';
import { request } from './connection.ts';
import { signIn, signInPatients } from './lab.ts';
import { connections } from './load.ts';

export const sessionCheck = ({ cookie, id }) => ({ bytes: request('GET', '/session', { cookie }), holds: id });

export const sessionChecks = async (clinic) => (await signInPatients(clinic, connections)).map(sessionCheck);

/** A proof lasts 15 seconds, so each round needs new questions. The server checks each one in full every time. */
export async function provenSessionChecks(clinic) {
  const people = await signInPatients(clinic, connections, { bound: true });
  const proofBy = (key) => proofOf(key, 'GET', '/session', undefined, Date.now());
  return () =>
    people.map(({ cookie, id, key }) => ({
      bytes: request('GET', '/session', { cookie, proof: proofBy(key) }),
      holds: id,
    }));
}

const noteText = 'Ciśnienie 124/78, osłuchowo bez zmian. Zalecenia: kontrola za rok. '.repeat(15);

/** Each reader is a patient with a note of about 1 kB, which their doctor writes first. */
export async function noteReads(clinic) {
  const questions = [];
  for (const { id, cookie } of await signInPatients(clinic, connections)) {
    const visit = await clinic.services.db
      .selectFrom('visits')
      .innerJoin('users as doctor', 'doctor.id', 'doctorId')
      .select(['visits.id', 'noteVersion', 'login'])
      .where('patientId', '=', id)
      .orderBy('startsAt')
      .executeTakeFirstOrThrow();
    const path = `/visits/${visit.id}/note`;
    if (visit.noteVersion === 0) {
      const [doctor] = await signIn(clinic, 'doctor', [visit.login]);
      ok(await clinic.visitor().put(path, { text: noteText + visit.id, baseVersion: 0 }, { cookie: doctor.cookie }));
    }
    questions.push({ bytes: request('GET', path, { cookie }), holds: visit.id });
  }
  return questions;
}
