import { createHmac } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { day, minute, second } from '../../../src/server/platform/clock.ts';
import { setColumns } from '../../support/accounts.ts';
import { ok, tally } from '../../support/client.ts';
import { joinCall, onCall } from '../../support/clinic/calls.ts';
import { pagesOf } from '../../support/clinic/printout.ts';
import { longSessions } from '../../support/clinic.ts';
import { runCommand } from '../../support/command.ts';
import { dump } from '../../support/dump.ts';
import { freePort } from '../../support/port.ts';
import { begin } from '../../support/rotation.ts';
import { secondServer } from '../../support/second-server.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const at = '2027-03-08T07:00:00Z';
const shared = await sharedClinic({ ...longSessions, CLINIC_SECOND_PERSON: 'true' }, { at });

async function remoteVisit({ clinic = shared, startsIn = 5 * minute, mode = 'video' } = {}) {
  const [doctor, patient] = [await clinic.as('doctor'), await clinic.as('patient', { phone: '600100200' })];
  const visit = await clinic.visit(patient, doctor, { startsIn, minutes: 10 });
  await clinic.setMode(visit, mode);
  return { doctor, patient, visit, path: `/visits/${visit.id}` };
}

async function guardianOf(patient) {
  const guardian = await shared.as('patient', { phone: '600300400' });
  ok(await patient.post(`/users/${patient.id}/guardians`, { guardianId: guardian.id }));
  return guardian;
}

test('the call opens 15 minutes before; joining is the arrival, and each join is in the log', async () => {
  const { doctor, patient, visit, path } = await remoteVisit({ startsIn: 15 * minute + 30 * second });
  expect((await patient.post(`${path}/call`, {})).outcome).toBe('409 call_not_open');
  shared.advance(30 * second);
  await joinCall(visit, doctor);
  expect(ok(await doctor.get(path)).status).toBe('booked');
  await joinCall(visit, patient);
  expect(ok(await doctor.get(path))).toMatchObject({ status: 'arrived', arrivedAt: expect.any(String) });
  const joins = (await patient.all('/me/access-log')).filter(({ action }) => action === 'call.joined');
  expect(joins.map(({ actor }) => actor.role)).toEqual(['patient', 'doctor']);
});

test('nothing passes either way until the doctor lets the patient in, who is told of a delay meanwhile', async () => {
  const { doctor, patient, visit } = await remoteVisit();
  const [office, home] = [await joinCall(visit, doctor), await joinCall(visit, patient)];
  expect(await home.state()).toEqual({ admitted: false, late: false });
  expect([(await office.signal('offer')).outcome, (await home.signal('answer')).outcome]).toEqual(
    Array(2).fill('409 changed_meanwhile'),
  );
  shared.advance(7 * minute);
  expect((await home.state()).late).toBe(true);

  await office.admit();
  ok(await office.signal('offer'));
  expect(await home.state()).toMatchObject({
    other: { id: doctor.id },
    late: false,
    signal: { sdp: 'offer' },
    network: { iceServers: [], iceTransportPolicy: 'all' },
  });
  await office.leave();
  expect(await home.state()).toEqual({ admitted: false, late: true });
});

test('reception sees that a patient is on the call, and not with whom, until one leaves or it is finished', async () => {
  const { doctor, patient, visit, path } = await remoteVisit();
  const desk = await shared.as('staff');
  const atTheDesk = async () => (await desk.all('/desk/day')).find(({ id }) => id === visit.id);
  const [office, home] = [await joinCall(visit, doctor), await joinCall(visit, patient)];
  const waiting = await atTheDesk();
  expect(waiting).not.toHaveProperty('onCall');
  await office.admit();
  expect(await atTheDesk()).toEqual({ ...waiting, onCall: true, actions: ['cancel', 'move', 'revealDoctor'] });
  expect(ok(await doctor.get(path)).onCall).toBe(true);
  await home.leave();
  expect(await atTheDesk()).toEqual(waiting);

  await joinCall(visit, patient);
  await office.admit();
  ok(await doctor.post(`${path}/finish`));
  expect(await atTheDesk()).not.toHaveProperty('onCall');
});

test.for(['doctor', 'patient'])(
  'a visit is off the call once only the %s has been heard for 30 seconds',
  async (role) => {
    const { doctor, patient, visit, path } = await remoteVisit();
    const sides = await onCall(visit, doctor, patient);
    const seen = [];
    for (const wait of [15 * second, 16 * second, 6 * minute]) {
      shared.advance(wait);
      await sides[role].poll();
      await shared.runJobs('clear empty seats');
      seen.push(ok(await doctor.get(path)).onCall);
    }
    expect(seen).toEqual([true, undefined, undefined]);
  },
);

test('during the call nobody undoes the arrival, and a guardian cannot cancel the visit', async () => {
  const { doctor, patient, visit, path } = await remoteVisit();
  const [desk, guardian] = [await shared.as('staff'), await guardianOf(patient)];
  const sides = await onCall(visit, doctor, patient);
  const attempts = async () => [
    (await desk.delete(`${path}/arrival`)).outcome,
    (await guardian.post(`${path}/cancel`)).outcome,
  ];
  expect(await attempts()).toEqual(['409 visit_started', '409 visit_started']);
  await sides.patient.leave();
  expect(await attempts()).toEqual(['200', '200']);
});

test('a reload keeps the admission; another device or a guardian takes the seat, and waits to be let in', async () => {
  const { doctor, patient, visit, path } = await remoteVisit();
  const { doctor: office, patient: first } = await onCall(visit, doctor, patient);
  ok(await office.signal('for the first tab'));
  const reloaded = await joinCall(visit, patient, { resumes: first.seat });
  const state = await reloaded.state();
  expect([state.admitted, state.signal, await first.poll()]).toEqual([true, undefined, '409 seat_lost']);

  const seen = (await office.state()).other.key;
  const guardian = await guardianOf(patient);
  expect((await guardian.get(reloaded.path)).outcome).toBe('409 seat_lost');
  expect((await guardian.post(`${path}/call`, { resumes: reloaded.seat })).outcome).toBe('409 seat_lost');
  await joinCall(visit, guardian);
  expect(await office.state()).toMatchObject({ admitted: false, other: { id: guardian.id, isGuardian: true } });
  expect((await doctor.post(`${office.path}/admit`, { key: seen })).outcome).toBe('409 changed_meanwhile');
  expect((await patient.post(`${path}/call`, { resumes: reloaded.seat })).outcome).toBe('409 seat_lost');
});

test('the second of a patient and a guardian learns that the seat is taken, and need not push the first out', async () => {
  const { doctor, patient, visit, path } = await remoteVisit();
  const guardian = await guardianOf(patient);
  const isTakenFor = async (client) => ok(await client.get(`${path}/call`)).isTaken;
  const first = await joinCall(visit, patient, { expectedFree: true });
  expect(await Promise.all([guardian, patient, doctor].map(isTakenFor))).toEqual([true, false, false]);
  expect((await guardian.post(`${path}/call`, { expectedFree: true })).outcome).toBe('409 changed_meanwhile');
  expect(await first.poll()).toBe('200');

  shared.advance(31 * second);
  await joinCall(visit, guardian, { expectedFree: true });
  expect([await isTakenFor(patient), await first.poll()]).toEqual([true, '409 seat_lost']);
});

test('a reload whose answer was lost can be repeated, by the same attempt in the same session only', async () => {
  const { doctor, patient, visit, path } = await remoteVisit();
  const { doctor: office, patient: first } = await onCall(visit, doctor, patient);
  const reload = { resumes: first.seat, attempt: 'one' };
  const lost = await joinCall(visit, patient, reload);
  const again = await joinCall(visit, patient, reload);
  expect([again.seat, (await again.state()).admitted]).toEqual([lost.seat, true]);

  // The first request may arrive last.
  ok(await again.signal('answer'));
  await joinCall(visit, patient, reload);
  expect((await office.state()).signal.sdp).toBe('answer');

  const elsewhere = await shared.visitor().signIn(patient.user);
  expect((await elsewhere.post(`${path}/call`, reload)).outcome).toBe('409 seat_lost');
  expect((await patient.post(`${path}/call`, { ...reload, attempt: 'two' })).outcome).toBe('409 seat_lost');
});

describe('the other side is told to hang up', () => {
  const losses = {
    'signs out': ({ guardian }) => guardian.delete('/session'),
    'locks the screen': ({ guardian }) => guardian.post('/session/lock'),
    'is removed as guardian': ({ patient, guardian }) =>
      patient.delete(`/users/${patient.id}/guardians/${guardian.id}`),
  };

  test.for(Object.keys(losses))('at once when someone %s, whatever their own page does', async (loss) => {
    const { doctor, patient, visit } = await remoteVisit();
    const guardian = await guardianOf(patient);
    const sides = await onCall(visit, doctor, guardian);
    expect((await sides.doctor.state()).network).toBeDefined();
    ok(await losses[loss]({ patient, guardian }));
    expect(await sides.doctor.state()).toEqual({ admitted: true, late: false });
    expect(await sides.patient.poll()).not.toBe('200');
  });

  test('when the visit is cancelled or the doctor is deactivated, and after 30 silent seconds', async () => {
    const [cancelled, dismissed, silent] = [await remoteVisit(), await remoteVisit(), await remoteVisit()];
    const sides = [];
    for (const { visit, doctor, patient } of [cancelled, dismissed, silent])
      sides.push(await onCall(visit, doctor, patient));
    ok(await (await shared.as('staff')).post(`${cancelled.path}/cancel`));
    ok(await (await shared.as('admin')).patch(`/users/${dismissed.doctor.id}`, { active: false }));
    expect([await sides[0].doctor.poll(), (await sides[1].patient.state()).other]).toEqual([
      '409 visit_cancelled',
      undefined,
    ]);
    shared.advance(31 * second);
    expect((await sides[2].doctor.state()).other).toBeUndefined();
    expect((await sides[2].patient.state()).other.id).toBe(silent.doctor.id);
  });
});

test("a late video visit stays in its patient's calendar until it is finished, given up or its day is over", async () => {
  const clinic = await ownClinic(longSessions, { at });
  const late = (mode) => remoteVisit({ clinic, startsIn: -20 * minute, mode });
  const listsOf = async (client) => {
    const [calendar, history] = [
      await client.all(`/users/${client.id}/calendar`),
      await client.all(`/users/${client.id}/history`),
    ];
    return [...calendar.map(() => 'calendar'), ...history.map(() => 'history')].join();
  };
  const [open, waiting, finished, missed] = [await late(), await late(), await late(), await late()];
  await joinCall(waiting.visit, waiting.patient);
  ok(await finished.doctor.post(`${finished.path}/finish`));
  ok(await missed.doctor.post(`${missed.path}/no-show`));
  const abandoned = await late();
  const enteredAfterwards = { patient: await clinic.as('patient') };
  const entry = {
    patientId: enteredAfterwards.patient.id,
    doctorId: abandoned.doctor.id,
    minutes: 10,
    start: '2027-03-08T05:00:00Z',
  };
  const staff = await clinic.as('staff');
  await clinic.setMode(ok(await staff.post('/visits/unscheduled', entry)), 'video');
  expect(await listsOf(enteredAfterwards.patient)).toBe('history');
  ok(await abandoned.doctor.post(`/doctors/${abandoned.doctor.id}/leave`, { from: '2027-03-08', to: '2027-03-08' }));
  const flags = (await abandoned.doctor.all(`/users/${abandoned.doctor.id}/history`)).map((it) => it.needsRebooking);
  expect(flags).toEqual([true, undefined]);

  for (const { patient } of [open, waiting]) expect(await listsOf(patient)).toBe('calendar');
  for (const { patient } of [finished, missed, abandoned, await late('phone'), await late(null)])
    expect(await listsOf(patient)).toBe('history');
  expect(await listsOf(open.doctor)).toBe('history');

  clinic.setTime('2027-03-08T22:59:00Z');
  expect(await listsOf(open.patient)).toBe('calendar');
  clinic.advance(minute);
  expect(await listsOf(open.patient)).toBe('history');
});

test('a call outlasts the saving of a late note, and nobody joins after that', async () => {
  const { doctor, patient, visit, path } = await remoteVisit({ startsIn: -20 * minute });
  const sides = await onCall(visit, doctor, patient);
  ok(await doctor.put(`${path}/note`, { text: 'Zmyślony wpis', baseVersion: 0 }));
  expect([await sides.doctor.poll(), await sides.patient.poll()]).toEqual(['200', '200']);
  await sides.patient.leave();
  expect((await patient.post(`${path}/call`, { resumes: sides.patient.seat })).outcome).toBe('409 call_not_open');
});

test('once the visit has happened, nobody is left waiting for a doctor who cannot come back', async () => {
  const late = () => remoteVisit({ startsIn: -20 * minute });
  const [ended, unseen, abandoned] = [await late(), await late(), await late()];
  const goodbye = await onCall(ended.visit, ended.doctor, ended.patient);
  const waiting = await joinCall(unseen.visit, unseen.patient);
  const alone = (await onCall(abandoned.visit, abandoned.doctor, abandoned.patient)).patient;
  for (const { doctor, path } of [ended, unseen, abandoned]) ok(await doctor.post(`${path}/finish`));
  await goodbye.doctor.leave();
  expect([await goodbye.patient.poll(), await waiting.poll()]).toEqual(Array(2).fill('409 call_not_open'));

  shared.advance(6 * minute);
  expect(await alone.poll()).toBe('200');
  await shared.runJobs('clear empty seats');
  expect(await alone.poll()).toBe('409 call_not_open');
});

test('a doctor who has finished is not said to be late', async () => {
  const { doctor, patient, visit, path } = await remoteVisit({ startsIn: -5 * minute });
  const sides = await onCall(visit, doctor, patient);
  ok(await doctor.post(`${path}/finish`));
  await sides.doctor.leave();
  expect(await sides.patient.state()).toEqual({ admitted: false, late: false });
});

async function handOver(path) {
  const colleague = await shared.as('doctor');
  const slot = await shared.slot(colleague, { startsIn: 10 * minute });
  return { colleague, moved: await (await shared.as('staff')).post(`${path}/move`, { slotId: slot.id }) };
}

test('a move to another doctor ends the call, and the new one has to let the patient in', async () => {
  const { doctor, patient, visit, path } = await remoteVisit();
  const sides = await onCall(visit, doctor, patient);
  const { colleague, moved } = await handOver(path);
  ok(moved);
  expect([await sides.doctor.poll(), (await sides.patient.state()).network]).toEqual(['404 not_found', undefined]);
  expect((await colleague.post(`${path}/call`, { resumes: sides.doctor.seat })).outcome).toBe('409 seat_lost');
  await joinCall(visit, colleague);
  expect((await sides.patient.state()).admitted).toBe(false);
});

test("one doctor's check of identity does not pass into another's entry", async () => {
  const { doctor, path } = await remoteVisit({ startsIn: 0 });
  ok(await doctor.put(`${path}/note/draft`, { text: '', baseVersion: 0, identity: 'known' }));
  expect((await handOver(path)).moved.outcome).toBe('409 visit_started');
  ok(await doctor.put(`${path}/note/draft`, { text: '', baseVersion: 0, identity: '' }));
  ok((await handOver(path)).moved);
});

test('a merge and its undoing each take the former patient off the call', async () => {
  const { doctor, patient: duplicate, visit } = await remoteVisit();
  const [desk, kept] = [await shared.as('staff'), await shared.as('patient')];
  const { doctor: office } = await onCall(visit, doctor, duplicate);
  ok(await desk.post(`/users/${kept.id}/merge`, { duplicateId: duplicate.id }));
  expect((await office.state()).other).toBeUndefined();
  const home = await joinCall(visit, kept);
  expect(await office.state()).toMatchObject({ admitted: false, other: { id: kept.id, unconfirmed: true } });
  await office.admit();
  ok(await desk.delete(`/users/${kept.id}/merges/${duplicate.id}`));
  expect((await office.state()).other).toBeUndefined();
  expect(await home.poll()).not.toBe('200');
});

test('whoever joins while another is being let in is not let in with them', async () => {
  const { doctor, patient, visit, path } = await remoteVisit();
  const [guardian, office] = [await guardianOf(patient), await joinCall(visit, doctor)];
  for (let round = 0; round < 8; round++) {
    await joinCall(visit, patient);
    const { key } = (await office.state()).other;
    const [, joined] = await Promise.all([
      doctor.post(`${office.path}/admit`, { key }),
      guardian.post(`${path}/call`, {}),
    ]);
    ok(joined);
    expect(await office.state()).toMatchObject({ admitted: false, other: { id: guardian.id } });
  }
});

test('a call outlasts a key rotation', async () => {
  const clinic = await ownClinic(longSessions, { at });
  const { doctor, patient, visit } = await remoteVisit({ clinic });
  const sides = await onCall(visit, doctor, patient);
  ok(await sides.doctor.signal('offer'));
  expect((await (await begin(clinic))()).leftBehind.size).toBe(0);
  await sides.doctor.poll();
  expect(await sides.patient.state()).toMatchObject({ admitted: true, signal: { sdp: 'offer' } });
});

test('the doctor is warned of an account that awaits a second person', async () => {
  const { doctor, patient, visit } = await remoteVisit();
  await setColumns(shared, patient, { unconfirmedSince: 1 });
  expect((await (await onCall(visit, doctor, patient)).doctor.state()).other.unconfirmed).toBe(true);
});

test('an account that awaits a second person can say goodbye, and is not told the time of a past visit', async () => {
  const { doctor, patient, visit, path } = await remoteVisit({ startsIn: -20 * minute });
  await setColumns(shared, patient, { unconfirmedSince: 1 });
  ok(await patient.get(`${path}/call`));
  const sides = await onCall(visit, doctor, patient);
  ok(await doctor.post(`${path}/finish`));
  expect(await sides.patient.poll()).toBe('200');
  expect((await patient.get(`${path}/call`)).outcome).toBe('403 confirmation_pending');
  ok(await doctor.get(`${path}/call`));
});

test('signals pass between servers, are bounded in size and rate, and are neither readable nor kept', async () => {
  const clinic = await ownClinic(longSessions, { at });
  const { doctor, patient, visit } = await remoteVisit({ clinic });
  const elsewhere = await (await secondServer(clinic)).visitor().signIn(patient.user);
  const sides = await onCall(visit, doctor, elsewhere);
  expect((await sides.doctor.signal('x'.repeat(32_001))).body.errors).toEqual([
    { field: 'signal.sdp', code: 'too_big' },
  ]);
  const answers = [];
  for (let count = 0; count < 41; count++) answers.push(await sides.doctor.signal('192.0.2.77'));
  expect(tally(answers)).toEqual({ 204: 40, '429 rate_limited': 1 });
  expect((await sides.patient.state()).signal.sdp).toBe('192.0.2.77');
  expect(JSON.stringify([await dump(clinic.db), clinic.logs])).not.toContain('192.0.2.77');

  clinic.advance(6 * minute);
  await clinic.runJobs('clear empty seats');
  expect((await dump(clinic.db)).call_seats).toEqual([]);
});

test('a call keeps the session alive', async () => {
  const clinic = await ownClinic({ ...longSessions, CLINIC_SESSION_IDLE_MINUTES: '5' }, { at });
  const { doctor, patient, visit, path } = await remoteVisit({ clinic });
  const home = await joinCall(visit, patient);
  for (const _ of [1, 2, 3]) {
    clinic.advance(3 * minute);
    expect(await home.poll()).toBe('200');
  }
  expect((await doctor.get(path)).status).toBe(401);
});

describe('a relay', () => {
  const relay = { CLINIC_TURN_URLS: 'turn:127.0.0.1:9', CLINIC_TURN_SECRET: 'invented' };

  test('is the only way by default, with credentials that last ten minutes and name nobody', async () => {
    const clinic = await ownClinic(relay);
    const { patient, path } = await remoteVisit({ clinic, startsIn: 5 * day });
    const {
      iceServers: [{ username, credential }],
      iceTransportPolicy,
    } = ok(await patient.post(`${path}/call-test`));
    expect([iceTransportPolicy, credential]).toEqual([
      'relay',
      createHmac('sha1', 'invented').update(username).digest('base64'),
    ]);
    expect(Math.round((Number.parseInt(username, 10) * second - clinic.now()) / minute)).toBe(10);
    expect(username).not.toContain(patient.id.slice(0, 8));
    await clinic.restart({ CLINIC_TURN_RELAY_ONLY: 'false' });
    expect(ok(await patient.post(`${path}/call-test`)).iceTransportPolicy).toBe('all');
  });

  test('that is half set up or mistyped stops the start, by name', async () => {
    await expect(ownClinic({ CLINIC_TURN_SECRET: 'invented' })).rejects.toThrow(/both CLINIC_TURN_URLS and/);
    await expect(ownClinic({ ...relay, CLINIC_TURN_URLS: 'https://127.0.0.1' })).rejects.toThrow(
      /CLINIC_TURN_URLS.*is not one/s,
    );
  });

  test('is checked only where it matters, and one that is down is a problem', async () => {
    const clinic = await ownClinic();
    const [admin, doctor] = [await clinic.as('admin'), await clinic.person('doctor')];
    const finding = async () => (await admin.all('/checks')).find(({ part }) => part === 'relay')?.finding;
    expect(await finding()).toBeUndefined();
    ok(await admin.post('/visit-types', { name: 'Wideo', minutes: 10, mode: 'video', doctorIds: [doctor.id] }));
    expect(await finding()).toBe('no_relay');
    const url = `turn:127.0.0.1:${await freePort()}?transport=tcp`;
    const { stdout } = await runCommand(['check'], { ...clinic.settings, ...relay, CLINIC_TURN_URLS: url });
    expect(stdout).toContain(`problem  relay        Fails (ECONNREFUSED at ${url}).`);
  });
});

test('a phone visit shows its doctor the numbers and keeps the attempts; the entry, PDF and FHIR say how it went', async () => {
  const { doctor, patient, path } = await remoteVisit({ mode: 'phone', startsIn: 0 });
  await guardianOf(patient);
  const attempts = `${path}/contact-attempts`;
  expect(ok(await doctor.get(attempts)).phones.map(({ phone }) => phone)).toEqual(['600100200', '600300400']);
  const statuses = [];
  for (const outcome of ['no_answer', 'reached']) {
    ok(await doctor.post(attempts, { outcome }));
    statuses.push(ok(await doctor.get(path)).status);
  }
  expect(statuses).toEqual(['booked', 'arrived']);
  expect(ok(await patient.get(attempts))).toMatchObject({
    items: [{ outcome: 'no_answer' }, { outcome: 'reached' }],
    phones: [],
  });

  ok(await doctor.put(`${path}/note/draft`, { text: 'Zmyślony', baseVersion: 0, identity: 'details' }));
  ok(await doctor.put(`${path}/note`, { text: 'Zmyślony wpis', baseVersion: 0 }));
  expect(ok(await patient.get(`${path}/note`))).toMatchObject({ remote: 'phone', identity: 'details' });
  const [page] = await pagesOf((await patient.get(`/users/${patient.id}/record.pdf?language=en`)).bytes);
  expect(page).toMatch(/Remote visit, by phone.*no answer.*reached.*Identity confirmed by: their personal details/);
  const resources = ok(await patient.get('/me/export')).entry.map(({ resource }) => resource);
  const ofType = (type) => resources.filter(({ resourceType }) => resourceType === type);
  expect([ofType('Encounter')[0].class.code, ofType('Communication').map(({ status }) => status)]).toEqual([
    'VR',
    ['not-done', 'completed'],
  ]);
  expect(atob(ofType('DocumentReference')[0].content[1].attachment.data)).toBe(
    'Remote visit, by phone. Identity confirmed by: their personal details.',
  );
});

test('the doctor is not given the number of a guardian whose account is closed', async () => {
  const { doctor, patient, path } = await remoteVisit({ mode: 'phone' });
  const guardian = await guardianOf(patient);
  ok(await (await shared.as('admin')).patch(`/users/${guardian.id}`, { active: false }));
  const { firstName, lastName } = patient.user;
  expect(ok(await doctor.get(`${path}/contact-attempts`)).phones).toEqual([
    { id: patient.id, firstName, lastName, phone: '600100200' },
  ]);
});

test("the page may ask for the camera and microphone, for the clinic's own origin only", async () => {
  const { headers } = await shared.visitor().get(`${shared.url}/`, { accept: 'text/html' });
  expect(headers['permissions-policy']).toBe('camera=(self), microphone=(self), geolocation=(), payment=(), usb=()');
});
