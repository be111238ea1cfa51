import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { day, hour, instant, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { sharedClinic } from '../../support/vitest.ts';

// A list filters in SQL and a single read asks the policy. Over a random clinic, the two must agree.

const seed = 2027;
const noon = Date.parse('2027-03-10T12:00:00Z');
const clinic = await sharedClinic({ CLINIC_TIME_ZONE: 'UTC', CLINIC_TOKEN_TTL_SECONDS: '900' }, { at: noon });

const syllables = fc.array(fc.constantFrom('na', 'an', 'ła', 'La', 'ż', '-', 'ko'), { minLength: 1, maxLength: 4 });
const name = syllables.map((parts) => `K${parts.join('')}`);
const roleSets = [
  ['patient'],
  ['patient'],
  ['patient', 'doctor'],
  ['doctor'],
  ['doctor'],
  ['patient', 'staff'],
  ['staff'],
  ['patient', 'admin'],
];
const people = [];
for (const [index, [firstName, lastName]] of fc.sample(fc.tuple(name, name), { seed, numRuns: 16 }).entries()) {
  const roles = roleSets[index % roleSets.length];
  people.push({ roles, ...(await clinic.person(roles, { firstName, lastName, specialty: index % 2 ? 'A' : 'B' })) });
}
const cast = people.slice(0, roleSets.length);
const holding = (role, among) => among.filter(({ roles }) => roles.includes(role));
const [patients, doctors] = [holding('patient', cast), holding('doctor', people)];

const readers = [];
for (const person of cast) {
  for (const role of person.roles)
    readers.push(Object.assign(await clinic.visitor().signIn(person, { role }), { role }));
}
const [staff, admin] = ['staff', 'admin'].map((role) => readers.find((reader) => reader.role === role));

// Times are whole hours, so that several rows share one, and nothing starts or ends while the tests run.
const hoursFromNoon = [-48, -3, -1, 0, 1, 2, 24, 25, 48, 49];
const fates = fc.record({ patient: fc.nat(2 * patients.length - 1), undone: fc.constantFrom(false, false, true) });
const plans = fc
  .sample(fates, { seed, numRuns: doctors.length * hoursFromNoon.length, unbiased: true })
  .map((fate, index) => ({
    ...fate,
    doctor: index % doctors.length,
    hours: hoursFromNoon[Math.floor(index / doctors.length)],
  }));
const ids = { visits: [], slots: [] };
const busy = new Set();
for (const plan of plans) {
  const [doctor, patient] = [doctors[plan.doctor], patients[plan.patient]];
  const when = { startsIn: noon + plan.hours * hour + 500 - clinic.now(), minutes: 50 };
  const undone = plan.undone && plan.hours > 0;
  if (!patient || patient === doctor || busy.has(`${patient.id} ${plan.hours}`)) {
    ids.slots.push((await clinic.slot(doctor, when)).id);
    if (undone) ok(await staff.delete(`/slots/${ids.slots.at(-1)}`));
  } else {
    busy.add(`${patient.id} ${plan.hours}`);
    const visit = await clinic.visit(patient, doctor, when);
    ids.visits.push(visit.id);
    ids.slots.push(visit.slotId);
    if (undone) ok(await staff.post(`/visits/${visit.id}/cancel`));
  }
}
ok(await staff.post(`/doctors/${doctors[1].id}/leave`, { from: '2027-03-12', to: '2027-03-12' }));
ok(await admin.patch(`/users/${doctors[3].id}`, { active: false }));
ok(await admin.patch(`/users/${doctors[4].id}`, { roles: ['staff'] }));
// One guardian stands, and one has been removed.
const asPatient = (person) => readers.find(({ id, role }) => id === person.id && role === 'patient');
for (const [ward, guardian] of [
  [0, 1],
  [2, 1],
  [1, 0],
])
  ok(await asPatient(cast[ward]).post(`/users/${cast[ward].id}/guardians`, { guardianId: cast[guardian].id }));
ok(await asPatient(cast[1]).delete(`/users/${cast[1].id}/guardians/${cast[0].id}`));
ids.users = people.map(({ id }) => id);

const known = new Map();
/** Whatever the reader gets by asking for each one. */
function oneByOne(reader, kind) {
  const key = `${reader.token} ${kind}`;
  if (!known.has(key)) {
    const answers = Promise.all(ids[kind].map((id) => reader.get(`/${kind}/${id}`)));
    known.set(
      key,
      answers.then((answers) => answers.filter(({ status }) => status === 200).map(({ body }) => body)),
    );
  }
  return known.get(key);
}

const ordered = (items, key = ({ start, id }) => start + id) => items.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
const isOver = (visit) => visit.status === 'cancelled' || Date.parse(visit.end) < noon + minute;
const limit = fc.integer({ min: 1, max: 6 });
const readerIn = (...roles) =>
  fc.constantFrom(...readers.filter(({ role }) => roles.includes(role)).map((reader) => readers.indexOf(reader)));
const holds = (numRuns, ...property) => fc.assert(fc.asyncProperty(...property), { seed, numRuns, endOnFailure: true });

describe('each list has exactly what can be read one by one', () => {
  test('the random clinic has every kind of visit', async () => {
    const visits = (
      await Promise.all(readers.filter(({ role }) => role === 'patient').map((reader) => oneByOne(reader, 'visits')))
    ).flat();
    const kindOf = ({ status, start }) => (status === 'cancelled' ? status : Math.sign(Date.parse(start) - noon));

    expect(new Set(visits.map(kindOf))).toEqual(new Set(['cancelled', -1, 0, 1]));
  });

  test.for(['calendar', 'history'])("anybody's %s, to anybody", async (list) => {
    const limits = fc.sample(limit, { seed, numRuns: cast.length });
    for (const reader of readers) {
      for (const [index, { id }] of cast.entries()) {
        const ownAsDoctor = reader.role === 'doctor' && reader.id === id;
        const readable = (await oneByOne(reader, 'visits')).filter((visit) => ownAsDoctor || visit.patient.id === id);
        // Reception has no history: a late patient stays in its calendar, and a cancelled visit is in neither list.
        const atTheDesk = (visit) => list === 'calendar' && visit.status !== 'cancelled';
        const elsewhere = (visit) => isOver(visit) === (list === 'history');
        const expected = ordered(readable.filter(reader.role === 'staff' ? atTheDesk : elsewhere));
        if (list === 'history') expected.reverse();

        const listed = await reader.all(`/users/${id}/${list}?limit=${limits[index]}`).catch((error) => {
          expect(error.message).toMatch(/got 40[34]/);
          return [];
        });

        expect(listed, `${reader.role} ${reader.user.login}`).toEqual(expected);
      }
    }
  });

  test("anybody's export, to anybody", async () => {
    for (const reader of readers.filter(({ role }) => role === 'patient' || role === 'doctor')) {
      for (const { id } of cast) {
        const readable = (await oneByOne(reader, 'visits')).filter((visit) => visit.patient.id === id);
        const { entry = [] } = (await reader.get(`/users/${id}/export`)).body;
        const exported = entry.map(({ resource }) => resource).filter((it) => it.resourceType === 'Appointment');
        expect(exported.map(({ id }) => id)).toEqual(ordered(readable).map(({ id }) => id));
      }
    }
  });

  test('dependants, to each patient', async () => {
    const counts = [];
    for (const reader of readers.filter(({ role }) => role === 'patient')) {
      const others = (await oneByOne(reader, 'users')).filter(({ id }) => id !== reader.id);
      expect((await reader.all('/me/dependants')).map(({ id }) => id).sort()).toEqual(
        others.map(({ id }) => id).sort(),
      );
      counts.push(others.length);
    }
    expect(counts).toEqual([0, 2, 0, 0, 0]);
  });

  test("a doctor's days, to the doctor and to reception", async () => {
    for (const doctor of readers.filter(({ role }) => role === 'doctor')) {
      const visits = ordered(await oneByOne(doctor, 'visits')).filter(({ status }) => status !== 'cancelled');
      const { items: days } = ok(await doctor.get('/me/schedule?from=2027-03-07&days=7'));
      expect(days.flatMap((day) => day.visits)).toEqual(visits);
      expect(days.flatMap((day) => day.slots)).toEqual(ordered(await oneByOne(doctor, 'slots')));

      const today = ok(await staff.post(`/doctors/${doctor.id}/reveal-day`, { date: '2027-03-10' }));
      const atTheDesk = visits.filter((visit) => visit.start.startsWith('2027-03-10'));
      expect(today.visits.map(({ id }) => id)).toEqual(atTheDesk.map(({ id }) => id));
    }
  });

  test.for(['08', '10', '11', '12'])("the desk's list of %s March", async (date) => {
    const expected = ordered(await oneByOne(staff, 'visits')).filter(
      ({ start, status }) => status !== 'cancelled' && start.startsWith(`2027-03-${date}`),
    );

    expect(await staff.all(`/desk/day?date=2027-03-${date}&limit=3`)).toEqual(expected);
  });

  test('free slots and their days, under any filter', () => {
    const time = fc.integer({ min: -2, max: 3 }).map((days) => instant(noon + days * day));
    const sometimes = (arbitrary) => fc.option(arbitrary, { freq: 2, nil: undefined });
    const filters = fc.record({
      doctorId: sometimes(fc.constantFrom(...doctors.map(({ id }) => id))),
      specialty: sometimes(fc.constantFrom('A', 'B')),
      from: sometimes(time),
      to: sometimes(time),
    });
    return holds(60, readerIn('patient', 'doctor', 'staff'), filters, limit, async (index, filter, limit) => {
      const { doctorId, specialty, from = '0', to = '9' } = filter;
      const expected = ordered(await oneByOne(readers[index], 'slots'))
        .filter(
          ({ doctor }) => doctor.id === (doctorId ?? doctor.id) && doctor.specialty === (specialty ?? doctor.specialty),
        )
        .filter(({ start }) => start >= from && start < to);
      const query = new URLSearchParams(Object.entries({ ...filter, limit }).filter(([, value]) => value));

      expect(await readers[index].all(`/slots?${query}`)).toEqual(expected);
      const days = await readers[index].all(`/slots/days?${query}`);
      expect(days.map(({ date }) => date)).toEqual([...new Set(expected.map(({ start }) => start.slice(0, 10)))]);
    });
  });

  test('every free slot, to each reader', async () => {
    for (const reader of readers.filter(({ role }) => role !== 'admin')) {
      expect(await reader.all('/slots')).toEqual(ordered(await oneByOne(reader, 'slots')));
    }
  });

  test('people, by any words, login and role', () => {
    const words = fc.array(fc.constantFrom('na', 'an', 'la', 'kz', 'ko', 'nan', 'ala'), { maxLength: 2 });
    const query = fc.oneof(words, words, fc.constantFrom(...people.map(({ login }) => [login])));
    const plain = ({ firstName, lastName }) =>
      `${firstName} ${lastName}`.toLowerCase().replaceAll('ł', 'l').replaceAll('ż', 'z');
    const roles = fc.constantFrom(undefined, undefined, 'patient', 'doctor', 'staff');
    return holds(60, readerIn('staff', 'admin'), query, roles, limit, async (index, words, role, limit) => {
      const reader = readers[index];
      const expected = (await oneByOne(reader, 'users'))
        // Everyone can read their own profile, but reception searches among patients.
        .filter(
          ({ roles }) => (reader.role === 'admin' || roles.includes('patient')) && (!role || roles.includes(role)),
        )
        .filter((user) => user.login === words[0] || words.every((word) => plain(user).includes(word)));

      const listed = [];
      for (let cursor; cursor !== null; ) {
        const page = ok(await reader.post('/users/search', { q: words.join(' '), role, limit, cursor }));
        expect(page.items.length).toBeLessThanOrEqual(limit);
        listed.push(...page.items);
        cursor = page.nextCursor;
      }

      expect(ordered(listed, ({ id }) => id)).toEqual(ordered(expected, ({ id }) => id));
    });
  });
});
