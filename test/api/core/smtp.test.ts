import { expect, test } from 'vitest';
import { hour, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { clinicWithSmtp, mailServer } from '../../support/smtp.ts';

test('mail waits, encrypted, while the mail server is down or busy, and then goes once', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const queued = () => clinic.db.selectFrom('outbox').selectAll().execute();

  ok(await member.post('/password-links', { login: member.user.login }));
  await clinic.runJobs('send mail');
  expect(await queued()).toMatchObject([{ attempts: 1, message: expect.not.stringContaining('odbiorca@') }]);

  const received = await mailServer(port, 1);
  for (let round = 0; round < 3; round++) {
    clinic.advance(minute);
    await Promise.all([clinic.runJobs('send mail'), clinic.runJobs('send mail')]);
  }

  expect(received).toMatchObject([
    {
      recipients: ['odbiorca@example.com'],
      from: { address: 'biuro@clinic.example' },
      subject: expect.stringMatching(/hasł/i),
    },
  ]);
  expect(await queued()).toEqual([]);
  expect(JSON.stringify(clinic.logs)).not.toContain('odbiorca@');
});

test('a link that expired while it waited is not sent', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  ok(await member.post('/password-links', { login: member.user.login }));
  const received = await mailServer(port);

  clinic.advance(hour);
  await clinic.runJobs('send mail');

  expect(received).toEqual([]);
  expect(clinic.logs).toContainEqual(expect.objectContaining({ msg: 'mail given up' }));
});
