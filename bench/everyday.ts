import { day } from '../src/server/platform/clock.ts';
import { request } from './connection.ts';
import { signIn, signInPatients } from './lab.ts';
import { ask } from './load.ts';
import { pick, rareSpecialty, specialties } from './population.ts';

/** As many as the reception desk's search box shows. */
const namesShown = 8;

export async function timed(connection, { cookie, background }, [method, path, body], expected) {
  const bytes = request(method, path, { cookie, body, background });
  const start = performance.now();
  const answer = await ask(connection, { bytes, ...expected });
  return { ...answer, milliseconds: performance.now() - start };
}

/**
 * What people ask of a clinic, each time about someone else: functions from a connection to the answer, with the
 * `milliseconds` that it took.
 */
export async function everydayRequests(clinic) {
  const { db } = clinic.services;
  const [reception] = await signIn(clinic, 'staff', ['reception']);
  const patients = await signInPatients(clinic, 2000);
  const doctors = await db.selectFrom('users').select('id').where('specialty', 'is not', null).execute();
  const freeSlots = await db
    .selectFrom('slots')
    .select('id')
    .where('state', '=', 'free')
    .where('startsAt', '>', Date.now() + day)
    .execute();

  function slots(connection, filter, holds) {
    const from = new Date(Date.now() + Math.random() * 30 * day).toISOString();
    return timed(connection, reception, ['GET', `/slots?${new URLSearchParams({ ...filter, from })}`], { holds });
  }

  const search = (connection, q) =>
    timed(connection, reception, ['POST', '/users/search', { q, limit: namesShown }], { holds: '"lastName"' });

  const ownVisits = (list) => (connection) => {
    const patient = pick(patients);
    return timed(connection, patient, ['GET', `/users/${patient.id}/${list}`], { holds: '"items"' });
  };

  return {
    'slots of a doctor': (connection, { id } = pick(doctors)) => slots(connection, { doctorId: id }, id),
    'slots of a specialty': (connection, specialty = pick(specialties)) => slots(connection, { specialty }, specialty),
    'slots of the rarest specialty': (connection) => slots(connection, { specialty: rareSpecialty }, rareSpecialty),
    async booking(connection) {
      const [slot] = freeSlots.splice(Math.floor(Math.random() * freeSlots.length), 1);
      // Out of the pool meanwhile, so that no two bookings under way clash.
      const [patient] = patients.splice(Math.floor(Math.random() * patients.length), 1);
      const book = ['POST', '/visits', { slotId: slot.id, patientId: patient.id }];
      const booked = await timed(connection, reception, book, { status: 201, holds: patient.id });
      await timed(connection, reception, ['POST', `/visits/${JSON.parse(booked.body).id}/cancel`], { holds: 'cancel' });
      freeSlots.push(slot);
      patients.push(patient);
      return booked;
    },
    calendar: ownVisits('calendar'),
    history: ownVisits('history'),
    'patient search by 3 letters': (connection) => search(connection, pick(patients).lastName.slice(0, 3)),
    'patient search by full name': (connection, { firstName, lastName } = pick(patients)) =>
      search(connection, `${firstName} ${lastName}`),
    'patient search by phone': (connection) => search(connection, pick(patients).phone),
  };
}
