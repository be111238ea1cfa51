import { expect, test } from 'vitest';
import { minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { clinicWithSmtp, mailServer } from '../../support/smtp.ts';

test('a delayed confirmation does not arrive after the cancellation', async () => {
  const { clinic, port, member: patient } = await clinicWithSmtp();
  const visit = await clinic.visit(patient, await clinic.person('doctor'));
  await clinic.runJobs('send mail');
  ok(await patient.post(`/visits/${visit.id}/cancel`));
  const received = await mailServer(port);

  clinic.advance(minute);
  await clinic.runJobs('send mail');

  expect(received).toMatchObject([{ subject: 'Wizyta została odwołana' }]);
});
