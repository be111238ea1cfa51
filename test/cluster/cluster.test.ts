import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { sql } from 'kysely';
import { afterAll, expect, test } from 'vitest';
import { writeBackup } from '../../src/server/platform/backup/write.ts';
import { day, hour, instant, minute } from '../../src/server/platform/clock.ts';
import { attemptLimits } from '../../src/server/security/attempts/attempts.ts';
import { repeats } from '../crash/practice.ts';
import { Traffic } from '../crash/traffic.ts';
import { ok, tally } from '../support/client.ts';
import { attach, pdf } from '../support/clinic/files.ts';
import { runCommand } from '../support/command.ts';
import { administer, emptyDatabase } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { killedHalfway } from '../support/killed-halfway.ts';
import {
  expectNobodyDoubleBooked,
  expectOffersInOrder,
  expectSlotsFollowClaims,
} from '../support/scheduling/invariants.ts';
import { anyMove, lookAt, moves, openWorld } from '../support/scheduling/moves.ts';
import { ownClinic } from '../support/vitest.ts';
import { largestTransaction, startGalera } from './galera.ts';
import { expectNothingLostOnAnyNode, openCluster, urlAt } from './servers.ts';

const galera = await startGalera();
afterAll(galera.stop);

const rounds = repeats(100, 15);

const halfHourAt = (time) => ({ start: instant(time), end: instant(time + 30 * minute) });

test('a sign-out on one server is refused on the others at once', async () => {
  const { servers, onEach, patients } = await openCluster(galera);
  for (let round = 0; round < rounds; round++) {
    const patient = await servers[round % 3].visitor().signIn(patients[0].user);
    const { token } = patient;
    const everywhere = async () => tally(await onEach((server) => server.visitor({ token }).get('/session')));
    expect(await everywhere()).toEqual({ 200: 3 });
    ok(await patient.delete('/session'));
    expect(await everywhere()).toEqual({ '401 session_ended': 3 });
  }
});

test('guesses spread over the servers count against one limit', async () => {
  const { servers, patients } = await openCluster(galera);
  const guess = { login: patients[0].user.login, password: 'not the password' };
  const guesses = Array.from({ length: 30 }, (_, index) => servers[index % 3].visitor().trySignIn(guess));
  expect(tally(await Promise.all(guesses))).toEqual({
    '401 invalid_credentials': attemptLimits.perLoginAndClient,
    '429 too_many_attempts': 30 - attemptLimits.perLoginAndClient,
  });
});

test('of overlapping slots added on three servers, and of three bookings of that slot, one wins', async () => {
  const { onEach, doctor, patients } = await openCluster(galera);
  const first = Date.now() + 2 * day;
  for (let round = 0; round < rounds; round++) {
    const slots = await onEach((server, index) =>
      server.serving(doctor).post('/slots', halfHourAt(first + round * hour + index * 5 * minute)),
    );
    expect(tally(slots)).toEqual({ 201: 1, '409 slot_overlaps': 2 });
    const slotId = slots.find(({ status }) => status === 201).body.id;
    const visits = await onEach((server, index) => server.serving(patients[index]).post('/visits', { slotId }));
    expect(tally(visits)).toEqual({ 201: 1, '409 slot_taken': 2 });
  }
});

test('of long visits that share a slot, booked on three servers, one wins, and its time goes to the first in line', async () => {
  const { servers, onEach, clinic, doctor, patients } = await openCluster(galera);
  await clinic.restart();
  const staff = servers[0].serving(await clinic.as('staff'));
  const waiting = await clinic.as('patient');
  await clinic.stop();
  const type = { name: 'Długa', minutes: 90, mode: 'in_person', doctorIds: [doctor.id] };
  const typeId = ok(await staff.post('/visit-types', type)).id;
  const first = Date.now() + 2 * day;

  for (let round = 0; round < rounds; round++) {
    const slots = [];
    for (let index = 0; index < 5; index++) {
      const span = halfHourAt(first + round * 3 * hour + index * 30 * minute);
      slots.push(ok(await staff.post('/slots', { ...span, doctorId: doctor.id })));
    }
    const answers = await onEach((server, index) =>
      server.serving(patients[index]).post('/visits', { slotId: slots[index].id, typeId }),
    );
    expect(tally(answers)).toEqual({ 201: 1, '409 slot_taken': 2 });

    const visit = answers.find(({ status }) => status === 201).body;
    ok(await staff.post('/waitlist', { patientId: waiting.id, doctorId: doctor.id, typeId }));
    ok(await staff.post(`/visits/${visit.id}/cancel`, {}));
    const [{ offer }] = await servers[1].serving(waiting).all(`/users/${waiting.id}/waitlist`);
    const takers = [patients[0], waiting, waiting];
    const takings = await onEach((server, index) =>
      server.serving(takers[index]).post('/visits', { slotId: offer.slotId }),
    );
    expect(tally(takings)).toEqual({ 201: 1, '409 slot_taken': 2 });
    expect(takings[0].status).toBe(409);
  }
});

test('whatever people do on three servers at once, nobody is double-booked and no time is lost', async () => {
  const settings = { CLINIC_TIME_ZONE: 'UTC', CLINIC_BOOKING_HORIZON_DAYS: '8', CLINIC_DOCTORS_BOOK: 'true' };
  const { servers, clinic } = await openCluster(galera, settings);
  await clinic.restart();
  const people = await openWorld(clinic, await clinic.as('staff'), 'Interna');
  const on = (server, { staff, doctors, patients, ...world }) => ({
    ...world,
    staff: server.serving(staff),
    doctors: doctors.map((client) => server.serving(client)),
    patients: patients.map((client) => server.serving(client)),
  });

  for (const together of fc.sample(fc.tuple(anyMove, anyMove, anyMove), { seed: 13, numRuns: 4 * rounds })) {
    const before = await lookAt(clinic, people);
    const answers = await Promise.all(
      together.map(([name, numbers], index) => moves[name](on(servers[index], before), numbers)),
    );
    expect(answers.filter(({ status }) => status >= 429)).toEqual([]);
    const after = await lookAt(clinic, people);
    expectNobodyDoubleBooked(after);
    expectOffersInOrder(after);
    expectSlotsFollowClaims(after);
  }
});

test('each reminder is sent once, though every server runs the jobs', async () => {
  const { clinic, servers, doctor } = await openCluster(galera);
  await clinic.restart();
  const patient = await clinic.person('patient', { email: 'anna@example.com' });
  for (let visit = 0; visit < rounds; visit++) await clinic.visit(patient, doctor);
  const { db } = clinic;
  await db.updateTable('visits').set({ remindAt: Date.now() }).where('patientId', '=', patient.id).execute();

  const none = async (query) => !(await query.select('id').executeTakeFirst());
  await eventually(() => none(db.selectFrom('visits').where('remindAt', 'is not', null)));
  await eventually(() => none(db.selectFrom('outbox')));
  await Promise.all(servers.map((server) => server.stop()));
  // Each server writes to a folder of its own, so a message that two of them sent would count twice.
  const folders = servers.map(({ settings }) => join(settings.CLINIC_DATA_DIR, 'mail')).filter(existsSync);
  const confirmationsAndReminders = 2 * rounds;
  expect(folders.flatMap((folder) => readdirSync(folder))).toHaveLength(confirmationsAndReminders);
});

test('a backup that is larger than the largest transaction restores, and shows on every node whole or not at all', async () => {
  const clinic = await ownClinic({}, { databaseServer: '' });
  const doctor = await clinic.as('doctor');
  const visit = await clinic.visit(await clinic.person('patient'), doctor, { startsIn: -hour });
  for (let count = 0; count < 3; count++) ok(await attach(doctor, visit, pdf(randomBytes(largestTransaction / 2))));
  const backup = join(clinic.dataDir, 'clinic.backup');
  await writeBackup(clinic.services, backup, { progress() {}, async beforePublishing() {} });
  const database = await emptyDatabase(galera.nodes[0].url);
  const settings = { CLINIC_DATA_DIR: clinic.dataDir, CLINIC_DATABASE_URL: database.url };
  const count = 'select count(*) as pieces from attachment_pieces';
  const onEachNode = () =>
    Promise.all(galera.nodes.map((node) => administer(urlAt(node, database), 'set wsrep_sync_wait = 7', count)));

  await killedHalfway('restore nearly all', settings, backup);
  expect(await onEachNode()).toEqual(Array(3).fill([{ pieces: 0 }]));

  expect(await runCommand(['restore', backup], settings)).toMatchObject({ code: 0 });
  expect(await onEachNode()).toEqual(Array(3).fill((await sql.raw(count).execute(clinic.db)).rows));
});

test('a database node that is killed under load and comes back loses no acknowledged write', async () => {
  const cluster = await openCluster(galera);
  const traffic = new Traffic(cluster).start(...cluster.servers);
  await traffic.flows(rounds);
  expect(traffic.surprises()).toEqual([]);

  await galera.nodes[2].stop('SIGKILL');
  await eventually(() => traffic.outcomes.has('503 unavailable'));
  // As a load balancer would, once the health check fails.
  expect(await cluster.servers[2].health()).toBe(503);
  await traffic.stop();
  await traffic.start(...cluster.servers.slice(0, 2)).flows(rounds);

  await galera.startNode(2);
  await eventually(async () => (await cluster.servers[2].health()) === 200);
  await traffic.stop();
  await traffic.start(cluster.servers[2]).flows(rounds);
  await traffic.stop();

  expect(traffic.surprises()).toEqual(['503 unavailable']);
  await expectNothingLostOnAnyNode(galera, cluster, traffic);
});
