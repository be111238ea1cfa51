import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { expect, onTestFinished, test } from 'vitest';
import { hour, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { freePort } from '../../support/port.ts';
import { ownClinic } from '../../support/vitest.ts';

/** A real SMTP server on loopback. It defers as many messages as `deferrals` says. */
async function mailServer(port, deferrals = 0) {
  const received = [];
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    allowInsecureAuth: true,
    onAuth: ({ username, password }, _, done) =>
      done(password === 'p@ss' ? null : new Error('Denied'), { user: username }),
    async onData(stream, session, done) {
      const message = await PostalMime.parse(await buffer(stream));
      if (deferrals-- > 0) return done(Object.assign(new Error('Try later'), { responseCode: 451 }));
      received.push({ ...message, recipients: session.envelope.rcptTo.map(({ address }) => address) });
      done();
    },
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((closed) => server.close(closed)));
  return received;
}

async function clinicWithSmtp() {
  const port = await freePort();
  const clinic = await ownClinic({
    CLINIC_SMTP_URL: `smtp://clinic:p%40ss@127.0.0.1:${port}`,
    CLINIC_MAIL_FROM: 'rejestracja@clinic.example',
  });
  return { clinic, port, patient: await clinic.as('patient', { email: 'pacjent@example.com' }) };
}

test('mail waits, encrypted, while the mail server is down or busy, and then goes once', async () => {
  const { clinic, port, patient } = await clinicWithSmtp();
  const queued = () => clinic.db.selectFrom('outbox').selectAll().execute();
  const slot = await clinic.slot(await clinic.person('doctor'));

  expect((await patient.post('/visits', { slotId: slot.id })).status).toBe(201);
  await clinic.runJobs('send mail');
  expect(await queued()).toMatchObject([{ attempts: 1, message: expect.not.stringContaining('pacjent@') }]);

  const received = await mailServer(port, 1);
  for (let round = 0; round < 3; round++) {
    clinic.advance(minute);
    await Promise.all([clinic.runJobs('send mail'), clinic.runJobs('send mail')]);
  }

  expect(received).toMatchObject([
    {
      recipients: ['pacjent@example.com'],
      from: { address: 'rejestracja@clinic.example' },
      subject: 'Potwierdzenie wizyty',
    },
  ]);
  expect(await queued()).toEqual([]);
  expect(JSON.stringify(clinic.logs)).not.toContain('pacjent@');
});

test('a delayed confirmation does not arrive after the cancellation', async () => {
  const { clinic, port, patient } = await clinicWithSmtp();
  const visit = await clinic.visit(patient, await clinic.person('doctor'));
  await clinic.runJobs('send mail');
  ok(await patient.post(`/visits/${visit.id}/cancel`));
  const received = await mailServer(port);

  clinic.advance(minute);
  await clinic.runJobs('send mail');

  expect(received).toMatchObject([{ subject: 'Wizyta została odwołana' }]);
});

test('a link that expired while it waited is not sent', async () => {
  const { clinic, port, patient } = await clinicWithSmtp();
  ok(await patient.post('/password-links', { login: patient.user.login }));
  const received = await mailServer(port);

  clinic.advance(hour);
  await clinic.runJobs('send mail');

  expect(received).toEqual([]);
  expect(clinic.logs).toContainEqual(expect.objectContaining({ msg: 'mail given up' }));
});
