import fc from 'fast-check';
import { day, instant, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../client.ts';

// What people do to a calendar. Each move turns a few random numbers into one request, which may well be refused.

const pick = (items, number) => items[number % items.length];
export const dateOf = (time) => instant(time).slice(0, 10);
const clockTime = (minutes) => instant(minutes * minute).slice(11, 16);

export const weekOf = (from, to, minutes) =>
  [1, 2, 3, 4, 5, 6, 7].map((weekday) => ({ weekday, from: clockTime(from), to: clockTime(to), minutes }));

/** Most picks fall on the first few, so that people get in each other's way. */
const early = (items, number) => pick(number % 4 ? items.slice(0, 8) : items, number >> 2);

const slotFor = ({ slots }, number) => early(slots, number)?.id ?? 'none';
const visitFor = ({ visits }, number) => pick(visits, number)?.id ?? 'none';
const typeFor = ({ types }, number) => pick([undefined, ...types], number)?.id;
const timeNear = ({ slots, now }, number) => (early(slots, number)?.startsAt ?? now) + ((number >> 5) % 4) * 5 * minute;

async function enter(world, [a, b, c], ifFree) {
  const answer = await world.staff.post('/visits/unscheduled', {
    patientId: pick(world.patients, a).id,
    doctorId: pick(world.doctors, c).id,
    start: instant(timeNear(world, b)),
    minutes: pick([10, 25, 50], c >> 1),
    ifFree,
  });
  if (answer.status === 201 && !ifFree) world.squeezedIn.add(answer.body.id);
  return answer;
}

const book = (world, [a, b, c]) =>
  pick(world.patients, a).post('/visits', { slotId: slotFor(world, b), typeId: typeFor(world, c) });

export const moves = {
  book,
  bookAtTheDesk: (world, [a, b, c]) =>
    world.staff.post('/visits', {
      patientId: pick(world.patients, a).id,
      slotId: slotFor(world, b),
      typeId: typeFor(world, c),
    }),
  bookAsDoctor: (world, [a, b, c]) =>
    pick(world.doctors, c).post('/visits', { patientId: pick(world.patients, a).id, slotId: slotFor(world, b) }),
  bookSeries: (world, [a, b, c]) =>
    pick(world.patients, a).post('/visit-series', {
      slotId: slotFor(world, b),
      typeId: typeFor(world, c),
      count: 2,
      everyWeeks: 1,
    }),
  walkIn: (world, numbers) => enter(world, numbers, true),
  squeezeIn: (world, numbers) => enter(world, numbers, false),
  move: (world, [a, b]) => world.staff.post(`/visits/${visitFor(world, a)}/move`, { slotId: slotFor(world, b) }),
  cancel: (world, [a]) => world.staff.post(`/visits/${visitFor(world, a)}/cancel`, {}),
  cancelRest: (world, [a]) => {
    const visits = world.visits.filter(({ seriesId }) => seriesId);
    return world.staff.post(`/visits/${visitFor({ visits }, a)}/cancel-rest`, {});
  },
  arrive: (world, [a]) => world.staff.post(`/visits/${visitFor(world, a)}/arrival`, {}),
  writeNote(world, [a]) {
    const begun = world.visits.filter(({ status, startsAt }) => status === 'arrived' || startsAt <= world.now);
    const visit = pick(begun, a);
    const doctor = world.doctors.find(({ id }) => id === visit?.doctorId) ?? world.doctors[0];
    return doctor.put(`/visits/${visit?.id}/note`, { text: 'Wymyślona notatka', baseVersion: 0 });
  },

  wait: (world, [a, b, c]) =>
    pick(world.patients, a).post('/waitlist', {
      ...(b % 2 ? { specialty: world.specialty } : { doctorId: pick(world.doctors, b >> 1).id }),
      typeId: typeFor(world, c),
    }),
  waitForEarlier: (world, [a]) => world.staff.post('/waitlist', { visitId: visitFor(world, a) }),
  takeOffer(world, [a]) {
    const offer = pick(world.holds, a);
    return world.staff.post('/visits', { slotId: offer?.slotId ?? 'none', patientId: offer?.heldFor ?? 'none' });
  },
  declineOffer: (world, [a]) => world.staff.post(`/waitlist/${pick(world.holds, a)?.id}/decline`, {}),
  stopWaiting: (world, [a]) => world.staff.delete(`/waitlist/${pick(world.entries, a)?.id}`),

  goAway(world, [a, b, c]) {
    const date = dateOf(timeNear(world, b));
    const from = 8 * 60 + (c % 6) * 25;
    const part = c % 5 ? { fromTime: clockTime(from), toTime: clockTime(from + 45) } : {};
    return world.staff.post(`/doctors/${pick(world.doctors, a).id}/leave`, { from: date, to: date, ...part });
  },
  comeBack(world, [a]) {
    const leave = pick(world.leave, a);
    return world.staff.delete(`/doctors/${leave?.doctorId}/leave/${leave?.id}`);
  },
  changeHours: (world, [a, b, c]) =>
    world.staff.put(`/doctors/${pick(world.doctors, a).id}/hours`, {
      weekly: weekOf(8 * 60 + (b % 3) * 30, 10 * 60 + ((b >> 2) % 2) * 30, pick([15, 20, 30], c)),
      validFrom: dateOf(world.now + ((c >> 2) % 3) * day),
    }),
  addSlot(world, [a, b]) {
    const start = timeNear(world, b) + (b % 3) * 60 * minute;
    const span = { start: instant(start), end: instant(start + 20 * minute) };
    return world.staff.post('/slots', { ...span, doctorId: pick(world.doctors, a).id });
  },
  removeSlot: (world, [a]) => world.staff.delete(`/slots/${slotFor(world, a)}`),
};

const common = ['book', 'bookAtTheDesk', 'cancel', 'move', 'wait', 'waitForEarlier', 'takeOffer'];
const number = fc.noBias(fc.nat(1023));
export const anyMove = fc.tuple(
  fc.noBias(fc.constantFrom(...Object.keys(moves), ...common)),
  fc.tuple(number, number, number),
);

/** Two doctors of one specialty with short days, four patients, and types that fit the grid badly. */
export async function openWorld(clinic, staff, specialty) {
  const doctors = [await clinic.as('doctor', { specialty }), await clinic.as('doctor', { specialty })];
  const patients = [];
  while (patients.length < 4) patients.push(await clinic.as('patient'));
  const doctorIds = doctors.map(({ id }) => id);
  for (const id of doctorIds) ok(await staff.put(`/doctors/${id}/hours`, { weekly: weekOf(8 * 60, 10 * 60, 20) }));
  const types = [];
  for (const length of [{ minutes: 35 }, { minutes: 15, bufferMinutes: 10 }])
    types.push(ok(await staff.post('/visit-types', { ...length, name: specialty, mode: 'in_person', doctorIds })));
  return { staff, doctors, patients, types, specialty, squeezedIn: new Set() };
}

/** The world with the rows that it has now. */
export async function lookAt({ db, now }, world) {
  const doctorIds = world.doctors.map(({ id }) => id);
  const rows = (table) => db.selectFrom(table).selectAll().where('doctorId', 'in', doctorIds);
  const inOrder = async (query) =>
    (await query.execute()).sort(
      (a, b) => a.startsAt - b.startsAt || doctorIds.indexOf(a.doctorId) - doctorIds.indexOf(b.doctorId),
    );
  const everySlot = await inOrder(rows('slots').where('endsAt', '>', now()));
  const patientIds = world.patients.map(({ id }) => id);
  return {
    ...world,
    now: now(),
    everySlot,
    slots: everySlot.filter(({ state }) => state !== 'removed'),
    visits: await inOrder(rows('visits').where('status', '!=', 'cancelled')),
    holds: await inOrder(rows('holds')),
    leave: await rows('days_off').orderBy('firstDay').orderBy('fromTime').execute(),
    entries: await db
      .selectFrom('waitlist')
      .selectAll()
      .where('patientId', 'in', patientIds)
      .orderBy('since')
      .execute(),
  };
}
