import { expect, test } from 'vitest';
import { day } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { ownClinic } from '../../support/vitest.ts';

test('the day that opens overnight is offered only to those whom no earlier free time suits', async () => {
  const clinic = await ownClinic({ CLINIC_BOOKING_HORIZON_DAYS: '3' }, { at: '2027-02-01T12:00Z' });
  const [staff, doctor] = [await clinic.as('staff'), await clinic.person('doctor')];
  const weekly = [3, 5].map((weekday) => ({ weekday, from: '09:00', to: '10:00', minutes: 30 }));
  ok(await staff.put(`/doctors/${doctor.id}/hours`, { weekly }));
  for (const weekdays of [[3, 5], [5]])
    ok(
      await staff.post('/waitlist', { patientId: (await clinic.person('patient')).id, doctorId: doctor.id, weekdays }),
    );

  clinic.advance(day);
  await clinic.runJobs('roll slots forward');

  await staff.signIn();
  expect((await staff.all('/waitlist')).map(({ offer }) => offer?.start)).toEqual([undefined, '2027-02-05T08:00:00Z']);
});
