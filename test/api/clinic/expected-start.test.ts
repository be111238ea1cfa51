import { expect, test } from 'vitest';
import { day, hour, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
const staff = await clinic.as('staff');
const startOf = ({ startsAt }) => new Date(startsAt).toISOString();

test('a visit that has been moved is not cancelled, moved or marked by someone who saw its old time', async () => {
  const [patient, doctor] = [await clinic.as('patient'), await clinic.person('doctor')];
  const visit = await clinic.visit(patient, doctor, { startsIn: hour });
  const [later, spare] = [await clinic.slot(doctor, { startsIn: 7 * day }), await clinic.slot(doctor)];
  const path = `/visits/${visit.id}`;
  const stale = { expectedStart: startOf(visit) };
  const moved = ok(await staff.post(`${path}/move`, { slotId: later.id, ...stale }));

  expect((await patient.post(`${path}/cancel`, stale)).outcome).toBe('409 changed_meanwhile');
  expect((await patient.post(`${path}/move`, { slotId: spare.id, ...stale })).outcome).toBe('409 changed_meanwhile');
  expect((await staff.post(`${path}/arrival`, stale)).outcome).toBe('409 changed_meanwhile');
  expect(ok(await patient.get(path))).toMatchObject({ start: moved.start, status: 'booked' });
  expect(ok(await patient.post(`${path}/cancel`, { expectedStart: moved.start })).status).toBe('cancelled');
});

test.for([
  ['arrival', 'arrived'],
  ['no-show', 'no_show'],
])('%s is marked and taken back only at the start that was shown', async ([mark, status]) => {
  const doctor = await clinic.as('doctor');
  const visit = await clinic.visit(await clinic.person('patient'), doctor, { startsIn: -minute });
  const marker = mark === 'arrival' ? staff : doctor;
  const path = `/visits/${visit.id}/${mark}`;
  const [right, wrong] = [startOf(visit), startOf({ startsAt: visit.startsAt - hour })];

  expect((await marker.post(path, { expectedStart: wrong })).outcome).toBe('409 changed_meanwhile');
  expect(ok(await marker.post(path, { expectedStart: right })).status).toBe(status);
  expect((await marker.delete(`${path}?expectedStart=${wrong}`)).outcome).toBe('409 changed_meanwhile');
  expect(ok(await marker.delete(`${path}?expectedStart=${right}`)).status).toBe('booked');
});

test('a stranger cannot find out when a visit starts by guessing', async () => {
  const visit = await clinic.visit(await clinic.person('patient'), await clinic.person('doctor'));
  const [stranger, otherDoctor] = [await clinic.as('patient'), await clinic.as('doctor')];

  for (const expectedStart of [startOf(visit), '2001-01-01T00:00:00Z']) {
    expect((await stranger.post(`/visits/${visit.id}/cancel`, { expectedStart })).status).toBe(404);
    expect((await otherDoctor.post(`/visits/${visit.id}/no-show`, { expectedStart })).status).toBe(404);
  }
});
