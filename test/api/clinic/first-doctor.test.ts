import { expect, test } from 'vitest';
import { hour } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { at, hoursOn, startsOf } from '../../support/clinic/day.ts';
import { longSessions } from '../../support/clinic.ts';
import { ownClinic } from '../../support/vitest.ts';

const doctor = { firstName: 'Ola', lastName: 'Jedyna', specialty: 'Pediatria', weekly: hoursOn([2], '09:00', '09:40') };

async function emptyClinic() {
  const clinic = await ownClinic({ ...longSessions, CLINIC_BOOKING_HORIZON_DAYS: '7' }, { at: at('07:00') });
  return { clinic, owner: await clinic.as('admin') };
}

const freeTimesOf = async (clinic, { id }) => startsOf(await (await clinic.as('patient')).all(`/slots?doctorId=${id}`));

test('a new doctor can be booked at once, and signs in with the initial password', async () => {
  const { clinic, owner } = await emptyClinic();

  const { user, initialPassword } = ok(await owner.post('/setup/doctor', doctor));

  expect(user).toMatchObject({ roles: ['doctor'], specialty: 'Pediatria' });
  expect(await freeTimesOf(clinic, user)).toEqual(['03-09 09:00', '03-09 09:20']);
  await clinic.visitor().signIn({ ...user, password: initialPassword });
});

test('an owner who is alone takes every role of the staff, and stays signed in', async () => {
  const { clinic, owner } = await emptyClinic();
  await clinic.as('patient');

  const { user, initialPassword } = ok(await owner.post('/setup/doctor', { ...doctor, self: true }));

  expect([user.id, user.roles.sort(), initialPassword]).toEqual([owner.id, ['admin', 'doctor', 'staff'], undefined]);
  expect(await freeTimesOf(clinic, user)).toHaveLength(2);
  expect(await owner.all('/audit?action=setup.doctor_added')).toHaveLength(1);
  await clinic.visitor().signIn(owner.user, { role: 'doctor' });
});

test('an owner cannot become alone by deactivating or demoting a colleague', async () => {
  const { clinic, owner } = await emptyClinic();
  const colleague = await clinic.as('staff');

  for (const change of [{ active: true }, { active: false }, { roles: ['patient'] }]) {
    ok(await owner.patch(`/users/${colleague.id}`, change));
    expect((await owner.post('/setup/doctor', { ...doctor, self: true })).outcome).toBe('409 not_alone');
  }
});

test('nothing is added with hours that overlap, or without a recent sign-in', async () => {
  const { clinic, owner } = await emptyClinic();

  const weekly = [...doctor.weekly, ...doctor.weekly];
  expect((await owner.post('/setup/doctor', { ...doctor, weekly })).outcome).toBe('400 invalid_input');
  clinic.advance(2 * hour);
  expect((await owner.post('/setup/doctor', doctor)).outcome).toBe('403 recent_sign_in_required');

  expect(await owner.all('/doctors')).toEqual([]);
});
