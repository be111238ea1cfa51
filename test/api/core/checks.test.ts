import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import { expect, onTestFinished, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { day, hour } from '../../../src/server/platform/clock.ts';
import { record } from '../../../src/server/security/audit/record.ts';
import { runChecks } from '../../../src/server/security/settings/checks.ts';
import { ok } from '../../support/client.ts';
import { runCommand } from '../../support/command.ts';
import { mailNews, textNews } from '../../support/outbox.ts';
import { smsGateway } from '../../support/sms.ts';
import { clinicWithSmtp, mailServer, smtpRefusal } from '../../support/smtp.ts';
import { ownClinic } from '../../support/vitest.ts';

const inWords = (checks) =>
  Object.fromEntries(checks.map(({ part, state, finding, cause }) => [part, `${state} ${cause ?? finding}`]));
const shownTo = async (admin) => inWords(ok(await admin.get('/checks')).items);
const foundWith = async ({ services }, settings = {}) =>
  inWords(await runChecks({ ...services, config: { ...services.config, ...settings } }));
const noteBackup = (clinic) => record(clinic.services, [{ at: clinic.now(), action: 'backup.created' }]);

async function connectedClinic(provider = 'smsapi', settings = {}, hooks = {}) {
  const gateway = await smsGateway(provider);
  onTestFinished(gateway.close);
  const { clinic, port } = await clinicWithSmtp({ CLINIC_SMS_URL: gateway.url, ...settings });
  return { clinic, gateway, received: await mailServer(port, 0, hooks), admin: await clinic.as('admin') };
}

test('a new clinic lacks only a backup on one computer, and mail and a certificate under a public name', async () => {
  const clinic = await ownClinic();
  const admin = await clinic.as('admin');
  const publicUrl = new URL('https://clinic.example');

  expect(await shownTo(admin)).toEqual({
    database: 'ok works',
    mail: 'note not_set',
    sms: 'note not_set',
    certificate: 'note self_signed',
    backup: 'problem none',
  });
  expect(await foundWith(clinic, { publicUrl })).toMatchObject({
    mail: 'problem not_set',
    certificate: 'problem self_signed',
  });
  expect((await foundWith(clinic, { publicUrl, CLINIC_TRUSTED_PROXIES: [{}] })).certificate).toBe('note behind_proxy');
  const answer = await admin.post('/checks/message', { channel: 'sms', to: '500 100 200' });
  expect(ok(answer)).toEqual({ sent: false, cause: 'not_set' });
});

test('a backup is good for two days, and a certificate until its last week and for its own name', async () => {
  const clinic = await ownClinic();
  const files = {
    CLINIC_TLS_CERT_FILE: join(clinic.dataDir, 'cert'),
    CLINIC_TLS_KEY_FILE: join(clinic.dataDir, 'key'),
  };
  const options = { keyType: 'ec', algorithm: 'sha256', notAfterDate: new Date(clinic.now() + 9 * day) };
  const issued = await generate([{ name: 'commonName', value: 'localhost' }], options);
  writeFileSync(files.CLINIC_TLS_CERT_FILE, issued.cert);
  writeFileSync(files.CLINIC_TLS_KEY_FILE, issued.private);
  await noteBackup(clinic);

  clinic.advance(2 * day - hour);
  expect(await foundWith(clinic, files)).toMatchObject({ certificate: 'ok works', backup: 'ok works' });
  const renamed = { ...files, publicUrl: new URL('https://clinic.example') };
  expect((await foundWith(clinic, renamed)).certificate).toBe('problem wrong_name');
  clinic.advance(2 * hour);
  expect(await foundWith(clinic, files)).toMatchObject({ certificate: 'problem expiring', backup: 'problem old' });
});

test.for(['smsapi', 'twilio'])('the checks sign in to the mail server and %s, and send nothing', async (provider) => {
  const { clinic, gateway, received, admin } = await connectedClinic(provider);

  expect(await shownTo(admin)).toMatchObject({ mail: 'ok works', sms: 'ok works' });
  const wrong = {
    CLINIC_SMTP_URL: clinic.settings.CLINIC_SMTP_URL.replace('p%40ss', 'wrong'),
    CLINIC_SMS_URL: gateway.url.replace('stand-in-token', 'wrong'),
  };
  expect(await foundWith(clinic, wrong)).toMatchObject({ mail: 'problem EAUTH 535', sms: 'problem bad_credentials' });
  const otherProvider = provider === 'twilio' ? 'smsapi' : 'twilio';
  const mistaken = { CLINIC_SMS_URL: gateway.url.replace(provider, otherProvider) };
  expect((await foundWith(clinic, mistaken)).sms).toBe('problem HTTP 404');
  expect([received, gateway.requests]).toEqual([[], []]);
});

test('the checks tell why messages are held up', async () => {
  const deferring = { onRecipient: () => smtpRefusal(450) };
  const { clinic, gateway, admin } = await connectedClinic('smsapi', { CLINIC_SMS_DAILY_CAP: '1' }, deferring);
  clinic.setTime('2027-03-01T12:00:00Z');
  const member = await clinic.person(memberRole, { email: 'dom@example.com', phone: '500 100 200' });
  gateway.answerNext('no_credit');
  await mailNews(clinic, member);
  await textNews(clinic, member);
  await clinic.runJobs('send mail', 'send texts');
  expect(await shownTo(await admin.signIn())).toMatchObject({ mail: 'note delayed', sms: 'problem no_credit' });

  await textNews(clinic, member);
  clinic.advance(hour);
  await clinic.runJobs('send texts');
  expect((await foundWith(clinic)).sms).toBe('problem daily_cap');
});

test('a test message goes at once and says how it went, is audited, and is one of ten an hour', async () => {
  const { gateway, received, admin } = await connectedClinic('smsapi', { CLINIC_NAME: 'Źródło' });
  const send = (channel, to) => admin.post('/checks/message', { channel, to });

  expect(ok(await send('email', 'proba@example.com'))).toEqual({ sent: true });
  expect(ok(await send('sms', '500 100 200'))).toEqual({ sent: true });
  expect(received).toMatchObject([{ recipients: ['proba@example.com'] }]);
  expect(gateway.sent).toMatchObject([{ to: '+48500100200', text: expect.stringMatching(/^Zrodlo: To jest test/) }]);
  expect((await send('sms', 'proba@example.com')).body.errors).toEqual([{ field: 'to', code: 'invalid_phone' }]);
  for (let count = 2; count < 10; count++) {
    gateway.answerNext('no_credit');
    expect(ok(await send('sms', '500 100 200'))).toEqual({ sent: false, cause: 'no_credit' });
  }

  expect((await send('email', 'proba@example.com')).outcome).toBe('429 rate_limited');
  expect(await admin.all('/audit?action=message.tested')).toHaveLength(10);
});

test('`check` exits with 0 when all is well, and with 1 on a problem', async () => {
  const { clinic, gateway } = await connectedClinic();
  await noteBackup(clinic);

  const [well, ill] = await Promise.all([
    runCommand(['check'], clinic.settings),
    runCommand(['check'], { ...clinic.settings, CLINIC_SMS_URL: gateway.url.replace('stand-in-token', 'mistyped') }),
  ]);

  expect(well).toMatchObject({ code: 0, stdout: expect.stringMatching(/^ok +backup +The last was made at/m) });
  expect(ill).toMatchObject({ code: 1, stdout: expect.stringMatching(/^problem +sms +Fails \(bad_credentials\)/m) });
  expect(ill.stdout + ill.stderr).not.toContain('mistyped');
});
