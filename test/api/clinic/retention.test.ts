import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { appendVersion } from '../../../src/server/clinic/notes/store.ts';
import { destroyRecord, ofAccount, ofRecord, ofVisit, traces } from '../../../src/server/clinic/retention/erasing.ts';
import { findVisit } from '../../../src/server/clinic/visits/store.ts';
import { day, hour } from '../../../src/server/platform/clock.ts';
import { transaction } from '../../../src/server/platform/db/transaction.ts';
import { ok } from '../../support/client.ts';
import { attach } from '../../support/clinic/files.ts';
import { addRecords } from '../../support/clinic/records.ts';
import { longSessions } from '../../support/clinic.ts';
import { runCommand } from '../../support/command.ts';
import { dump } from '../../support/dump.ts';
import { ownClinic } from '../../support/vitest.ts';

const settings = { ...longSessions, CLINIC_TIME_ZONE: 'Europe/Warsaw' };

/** The tables in which this text stands. */
const holding = async (clinic, text) =>
  Object.entries(await dump(clinic.db)).flatMap(([table, rows]) => (rows.join().includes(text) ? table : []));

test('erasure knows of every column that names a person or a visit', async () => {
  const { db } = await ownClinic();
  const columns = (await db.introspection.getTables()).flatMap(({ name, columns }) =>
    columns.map((column) => `${name}.${column.name}`),
  );
  const naming = columns.filter((name) =>
    /\.((user|patient|doctor|visit|author|by|guardian|duplicate)Id|heldFor)$/.test(name),
  );
  // These go through the code that ends a session, a place in line and its offer, or as the visits themselves.
  const ended = ['sessions.userId', 'waitlist.patientId', 'holds.heldFor', 'visits.patientId'];
  expect(naming.filter((name) => ![...ofAccount, ...ofRecord, ...ofVisit, ...traces, ...ended].includes(name))).toEqual(
    [],
  );
});

test('a record is counted from the day after its 20, 22 or 30 years', async () => {
  const clinic = await ownClinic(settings, { at: '2000-12-31T20:00:00Z' });
  const [admin, desk, doctor] = [await clinic.person('admin'), await clinic.as('staff'), await clinic.person('doctor')];
  const people = [{}, { birthDate: '1999-01-01' }, { birthDate: '1998-12-30' }, {}, {}];
  for (const [place, fields] of people.entries()) {
    const patient = await clinic.person('patient', fields);
    await clinic.visit(patient, doctor, { startsIn: -(place + 1) * hour });
    if (place > 2) ok(await desk.patch(`/users/${patient.id}`, { diedOn: '2000-12-31' }));
    if (place === 3) ok(await desk.patch(`/users/${patient.id}/file`, { deathByInjury: false }));
  }
  const counts = [];
  for (const time of [2020, 2022, 2030].flatMap((year) => [`${year}-12-31T22:59:00Z`, `${year}-12-31T23:01:00Z`])) {
    clinic.setTime(time);
    counts.push(ok(await (await clinic.visitor().signIn(admin)).get('/retention')).expired);
  }
  expect(counts).toEqual([0, 3, 3, 4, 4, 5]);
});

test('the command destroys only what a dry run has shown, leaves nothing of it, and the trail still verifies', async () => {
  const clinic = await ownClinic(settings, { at: '2001-03-05T08:00:00Z' });
  const { patient, doctor, visit } = await addRecords(clinic);
  const returning = await clinic.person('patient');
  await clinic.visit(returning, doctor, { startsIn: -30 * day });
  await clinic.visit(returning, doctor, { startsIn: 20 * 366 * day });
  clinic.setTime(Date.now());
  await clinic.runJobs();
  const run = (...args) => runCommand(args, clinic.settings);

  const dry = await run('retention');
  expect(dry.stdout).toContain(`${patient.user.login}: to be kept through 2021\nRecords past their retention: 1.`);
  expect((await run('retention', '--destroy', 'yes')).code).toBe(1);
  expect(await holding(clinic, visit.id)).toContain('notes');

  expect((await run('retention', '--destroy', /--destroy (\w+)/.exec(dry.stdout)[1])).stdout).toContain(
    'Records destroyed: 1.',
  );
  for (const id of [patient.id, visit.id])
    expect((await holding(clinic, id)).filter((table) => table !== 'sightings')).toEqual(['audit_entries']);
  const left = await dump(clinic.db);
  expect([left.attachment_pieces, left.merges, left.patient_files, left.visits.length]).toEqual([[], [], [], 2]);
  expect((await run('audit', 'verify')).code).toBe(0);
});

test('a note that is being saved at that moment keeps the record', async () => {
  const clinic = await ownClinic(settings);
  const patient = await clinic.person('patient');
  const { id } = await clinic.visit(patient, await clinic.person('doctor'), { startsIn: -25 * 365 * day });
  const [destroyed] = await transaction(clinic.services, async (services) => {
    await appendVersion(services, await findVisit(services.db, id), { text: 'Dopisek', baseVersion: 0 });
    const destroying = destroyRecord(clinic.services, patient.id);
    await sleep(500);
    return [destroying];
  });
  expect(await destroyed).toBe(false);
  expect(await holding(clinic, id)).toContain('notes');
});

describe('erasing a person', () => {
  test('takes the account and frees the coming visit, and the trail keeps no name', async () => {
    const clinic = await ownClinic(settings);
    const [admin, doctor] = [await clinic.as('admin'), await clinic.as('doctor')];
    const patient = await clinic.as('patient', { lastName: 'Znikająca', email: 'gone@example.com' });
    const visit = await clinic.visit(patient, doctor);
    ok(await patient.patch(`/users/${patient.id}/file`, { city: 'Łódź' }));
    ok(await patient.post('/waitlist', { doctorId: doctor.id }));

    expect((await admin.delete(`/users/${patient.id}`)).status).toBe(204);
    expect([
      await holding(clinic, 'Znikająca'),
      await holding(clinic, 'gone@'),
      await holding(clinic, patient.id),
    ]).toEqual([[], [], ['audit_entries']]);
    expect([(await patient.get('/me/dependants')).status, (await doctor.get(`/slots/${visit.slotId}`)).status]).toEqual(
      [401, 200],
    );
  });

  test('is refused, with nothing lost, for anyone with a record or who has acted for another', async () => {
    const clinic = await ownClinic(settings);
    const [admin, doctor] = [await clinic.as('admin'), await clinic.as('doctor')];
    const ways = [
      (person) => clinic.visit(person, doctor, { startsIn: -day }),
      async (_, visit) => ok(await attach(doctor, visit)),
      async ({ id }) => ok(await doctor.post(`/users/${id}/facts`, { kind: 'allergy', text: 'Pyłki' })),
      async ({ id }) => {
        const ward = await clinic.as('patient');
        ok(await ward.post(`/users/${ward.id}/guardians`, { guardianId: id }));
      },
    ];
    for (const way of ways) {
      const person = await clinic.person('patient');
      const visit = await clinic.visit(person, doctor);
      await way(person, visit);
      expect((await admin.delete(`/users/${person.id}`)).outcome).toBe('409 has_record');
      expect(ok(await doctor.get(`/visits/${visit.id}`)).status).toBe('booked');
    }
  });
});
