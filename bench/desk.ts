import { day, instant } from '../src/server/platform/clock.ts';
import { ok } from '../test/support/client.ts';
import { timed } from './everyday.ts';
import { signIn } from './lab.ts';
import { pick } from './population.ts';

/** What the screens that stay open all day ask, in the form of `everydayRequests`. */
export async function deskRequests(clinic) {
  const { db } = clinic.services;
  const [reception] = await signIn(clinic, 'staff', ['reception']);
  const accounts = await db.selectFrom('users').select('login').where('specialty', 'is not', null).execute();
  const doctors = await signIn(
    clinic,
    'doctor',
    accounts.map(({ login }) => login),
  );
  // Every other slot is booked, so only a type as long as one slot fits anywhere.
  const type = {
    name: 'Konsultacja',
    minutes: 20,
    bufferMinutes: 10,
    mode: 'in_person',
    doctorIds: doctors.map(({ id }) => id),
  };
  const typeId =
    (await db.selectFrom('visit_types').select('id').executeTakeFirst())?.id ??
    ok(await clinic.visitor().post('/visit-types', type, { cookie: reception.cookie })).id;

  const get = (connection, person, path, holds) => timed(connection, person, ['GET', path], { holds });
  const comingDate = () => instant(Date.now() + pick([1, 2, 3, 4, 5]) * day).slice(0, 10);

  return {
    // The small clinic has 160 visits a day, so this is the longest page that both fill.
    'the list of a day': (connection) =>
      get(connection, reception, `/desk/day?date=${comingDate()}&limit=160`, '"reference"'),
    'the count of visits to rebook': (connection) => get(connection, reception, '/rebookings/count', '"count"'),
    'the count of missing notes': (connection) => get(connection, pick(doctors), '/me/missing-notes/count', '"count"'),
    'slots of a doctor for a type': (connection, { id } = pick(doctors)) =>
      get(connection, reception, `/slots?doctorId=${id}&typeId=${typeId}`, id),
  };
}
