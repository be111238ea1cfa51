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
  const idOf = async (type) =>
    (await db.selectFrom('visit_types').select('id').where('name', '=', type.name).executeTakeFirst())?.id ??
    ok(await clinic.visitor().post('/visit-types', type, { cookie: reception.cookie })).id;
  const typeId = await idOf(type);
  const rareTypeId = await idOf({ ...type, name: 'Poradnia', doctorIds: type.doctorIds.slice(0, 2) });

  const get = (connection, person, path, holds) => timed(connection, person, ['GET', path], { holds });
  // As the menu asks. Else each doctor's first request would write to their session, and the large clinic has more doctors.
  const count = (connection, { cookie }, path) => get(connection, { cookie, background: true }, path, '"count"');
  const comingDate = () => instant(Date.now() + pick([1, 2, 3, 4, 5]) * day).slice(0, 10);

  return {
    // The small clinic has 160 visits a day, so this is the longest page that both fill.
    'the list of a day': (connection) =>
      get(connection, reception, `/desk/day?date=${comingDate()}&limit=160`, '"reference"'),
    'the count of visits to rebook': (connection) => count(connection, reception, '/rebookings/count'),
    'the count of missing notes': (connection) => count(connection, pick(doctors), '/me/missing-notes/count'),
    'slots of a doctor for a type': (connection, { id } = pick(doctors)) =>
      get(connection, reception, `/slots?doctorId=${id}&typeId=${typeId}`, id),
    'slots of a type that two doctors offer': (connection) =>
      get(connection, reception, `/slots?typeId=${rareTypeId}&from=${comingDate()}T00:00:00Z`, '"doctor"'),
  };
}
