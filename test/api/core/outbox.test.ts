import { Socket } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { day, hour, minute, second } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { eventually } from '../../support/eventually.ts';
import { heldAnswer, mailNews, problemsOf, queued } from '../../support/outbox.ts';
import { deskRole } from '../../support/roles.ts';
import { secondServer } from '../../support/second-server.ts';
import { clinicWithSmtp, mailServer, smtpRefusal } from '../../support/smtp.ts';

const subjects = (received) => received.map(({ subject }) => subject);

/** A mail server that keeps back its answer to each message called "Slow". */
async function slowServer(port) {
  const [held, offered] = [heldAnswer(), []];
  const onMessage = (message) => (offered.push(message) && message.subject === 'Slow' ? held.wait() : undefined);
  const received = await mailServer(port, 0, { onMessage });
  onTestFinished(() => held.release());
  return { held, offered, received };
}

test('a message that takes nine minutes to be accepted is sent once, though another server looks for work', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const other = await secondServer(clinic);
  const { held, offered } = await slowServer(port);
  await mailNews(clinic, member.user, 'Slow');
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());

  const sending = clinic.runJobs('send mail');
  await held.arrived;
  for (let minutes = 0; minutes < 9; minutes++) {
    clinic.advance(minute);
    const renewed = clinic.now() + 2 * minute;
    vi.advanceTimersByTime(minute);
    await eventually(async () => (await queued(clinic))[0].dueAt >= renewed);
    await other.runJob('send mail');
  }
  held.release();
  await sending;

  expect(subjects(offered)).toEqual(['Slow']);
  expect(await queued(clinic)).toEqual([]);
});

test('a renewal of the claim that the database is slow over does not undo a later one', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const { held } = await slowServer(port);
  await mailNews(clinic, member.user, 'Slow');
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const sending = clinic.runJobs('send mail');
  await held.arrived;

  const [delay, real] = [heldAnswer(), clinic.db.transaction()];
  let slowRenewal;
  vi.spyOn(clinic.db, 'transaction').mockReturnValueOnce({
    execute: (work) => (slowRenewal = delay.wait().then(() => real.execute(work))),
  });
  vi.advanceTimersByTime(20 * second);
  await delay.arrived;
  clinic.advance(minute);
  const renewed = clinic.now() + 2 * minute;
  vi.advanceTimersByTime(20 * second);
  expect((await queued(clinic))[0].dueAt).toBeGreaterThan(clinic.now());
  delay.release();
  await slowRenewal;

  await eventually(async () => (await queued(clinic))[0].dueAt >= renewed);
  held.release();
  await sending;
});

test('a server does not repeat what it is still sending, even if the claim has lapsed', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const { held, offered, received } = await slowServer(port);
  await mailNews(clinic, member.user, 'Slow');
  const sending = clinic.runJobs('send mail');
  await held.arrived;

  clinic.advance(5 * minute);
  await mailNews(clinic, member.user, 'Later');
  const again = clinic.runJobs('send mail');
  await eventually(() => received.length);
  held.release();
  await Promise.all([sending, again]);

  expect(subjects(offered)).toEqual(['Slow', 'Later']);
});

test('the mail server gets five minutes to greet and ten to answer, and is greeted with the public name', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  await mailNews(clinic, member.user);
  await clinic.restart({ CLINIC_PUBLIC_URL: 'https://wizyty.clinic.example' });
  const received = await mailServer(port);
  const [timers, sockets] = [vi.spyOn(globalThis, 'setTimeout'), vi.spyOn(Socket.prototype, 'setTimeout')];
  onTestFinished(() => vi.restoreAllMocks());

  await clinic.runJobs('send mail');

  expect(timers).toHaveBeenCalledWith(expect.any(Function), 5 * minute);
  expect(sockets).toHaveBeenCalledWith(10 * minute);
  expect(received).toMatchObject([{ hello: 'wizyty.clinic.example' }]);
});

test('a slow message holds up only those of its own topic', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const { held, received } = await slowServer(port);
  await mailNews(clinic, member.user, 'Slow', { topic: 'one' });
  await mailNews(clinic, member.user, 'Sequel', { topic: 'one' });
  await mailNews(clinic, member.user, 'Other');

  const sending = clinic.runJobs('send mail');
  await Promise.all([held.arrived, eventually(() => received.length)]);
  held.release();
  await sending;

  expect(subjects(received)).toEqual(['Other', 'Slow', 'Sequel']);
});

test('a password link goes before older news', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const recipients = [];
  await mailServer(port, 0, { onRecipient: (address) => void recipients.push(address) });
  const another = await clinic.person(memberRole, { email: 'inna@example.com' });
  for (let count = 0; count < 3; count++) await mailNews(clinic, another);
  ok(await member.post('/password-links', { login: member.user.login }));

  await clinic.runJobs('send mail');

  expect(recipients).toEqual([member.user.email, ...Array(3).fill(another.email)]);
});

test('a 550 is not retried and holds up nothing, and shows until a message goes through', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const [desk, another] = [await clinic.as(deskRole), await clinic.person(memberRole, { email: 'inna@example.com' })];
  let unknown = member.user.email;
  const onRecipient = (address) => (address === unknown ? smtpRefusal(550, `5.1.1 <${address}> unknown`) : undefined);
  const received = await mailServer(port, 0, { onRecipient });
  await mailNews(clinic, member.user, 'Refused');
  await mailNews(clinic, another, 'Other');

  await clinic.runJobs('send mail');

  expect([subjects(received), await queued(clinic)]).toEqual([['Other'], []]);
  expect([await problemsOf(desk, member), await problemsOf(desk, another)]).toEqual([['email'], []]);
  expect(await desk.all('/contact-problems')).toMatchObject([{ id: member.id, failedAt: expect.any(String) }]);
  expect(ok(await desk.get('/contact-problems/count'))).toEqual({ count: 1 });
  expect(JSON.stringify(clinic.logs)).not.toContain('odbiorca@');

  unknown = undefined;
  await mailNews(clinic, member.user);
  await clinic.runJobs('send mail');
  expect([await problemsOf(desk, member), await desk.all('/contact-problems')]).toEqual([[], []]);
});

test('the desk takes a person off the list, and the mark stays until the address changes', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const desk = await clinic.as(deskRole);
  await mailServer(port, 0, { onMessage: () => smtpRefusal(554) });
  await mailNews(clinic, member.user);
  await clinic.runJobs('send mail');

  ok(await desk.delete(`/users/${member.id}/contact-problems`));
  ok(await desk.patch(`/users/${member.id}`, { phone: '600 100 200' }));
  expect([await problemsOf(desk, member), await desk.all('/contact-problems')]).toEqual([['email'], []]);

  ok(await desk.patch(`/users/${member.id}`, { email: 'dobry@example.com' }));
  expect(await problemsOf(desk, member)).toEqual([]);
});

test("a refusal that is temporary, or is about the clinic's own sender, is retried and blames nobody", async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const refusals = [
    smtpRefusal(450),
    smtpRefusal(552),
    smtpRefusal(530, '5.7.0 Authentication required'),
    smtpRefusal(554, '5.7.1 <odbiorca@example.com>: Relay access denied'),
    smtpRefusal(553, '5.7.1 <biuro@clinic.example>: Sender address rejected: not owned by user'),
  ];
  const received = await mailServer(port, 0, { onRecipient: () => refusals.shift() });
  await mailNews(clinic, member.user);

  for (let attempts = 1; attempts <= 5; attempts++) {
    await clinic.runJobs('send mail');
    expect(await queued(clinic)).toMatchObject([{ attempts }]);
    clinic.advance(15 * minute);
  }
  expect(await problemsOf(await member.signIn(), member)).toEqual([]);
  await clinic.runJobs('send mail');
  expect(received).toHaveLength(1);
});

test('mail waits out a wrong password for the mail server, and blames nobody', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const right = clinic.settings.CLINIC_SMTP_URL;
  const received = await mailServer(port);
  await clinic.restart({ CLINIC_SMTP_URL: right.replace('p%40ss', 'wrong') });
  await mailNews(clinic, member.user);

  await clinic.runJobs('send mail');
  expect([received, await problemsOf(member, member)]).toEqual([[], []]);

  await clinic.restart({ CLINIC_SMTP_URL: right });
  clinic.advance(minute);
  await clinic.runJobs('send mail');
  expect(received).toHaveLength(1);
});

test('a repeat has the same Message-ID and comes within 15 minutes, and after a week the desk is told', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const ids = [];
  await mailServer(port, 0, { onMessage: ({ messageId }) => ids.push(messageId) && smtpRefusal(451) });
  await mailNews(clinic, member.user);
  await clinic.db.updateTable('outbox').set({ attempts: 30 }).execute();

  for (const wait of [15 * minute, 7 * day - hour, hour, second]) {
    await clinic.runJobs('send mail');
    clinic.advance(wait);
  }

  expect(ids).toEqual(Array(3).fill(ids[0]));
  expect([await queued(clinic), await problemsOf(await clinic.as(deskRole), member)]).toEqual([[], ['email']]);
});

test('news and an unsent invitation follow a corrected address, and a warning does not', async () => {
  const { clinic, port, member } = await clinicWithSmtp({ CLINIC_LANGUAGE: 'en' });
  const desk = await clinic.as(deskRole);
  await mailNews(clinic, member.user);
  ok(await desk.post(`/users/${member.id}/password-reset`));
  ok(await desk.post(`/users/${member.id}/invitation`));
  await clinic.runJobs('send mail');

  ok(await desk.patch(`/users/${member.id}`, { email: 'dobry@example.com' }));
  const received = await mailServer(port);
  clinic.advance(minute);
  await clinic.runJobs('send mail');

  const sentTo = (address) => subjects(received.filter(({ recipients }) => recipients[0] === address)).sort();
  expect(sentTo('dobry@example.com')).toEqual(['Confirm your e-mail address', 'News', 'Your account is ready']);
  expect(sentTo('odbiorca@example.com')).toEqual(['Your e-mail address was changed', 'Your password was reset']);
});

test('news that the old address refuses during its correction goes to the new one', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const { held, received } = await slowServer(port);
  await mailNews(clinic, member.user, 'Slow');
  const sending = clinic.runJobs('send mail');
  await held.arrived;

  ok(await member.patch(`/users/${member.id}`, { email: 'dobry@example.com' }));
  held.release(smtpRefusal(550));
  held.wait = () => undefined;
  await sending;
  clinic.advance(minute);
  await clinic.runJobs('send mail');

  expect(received.filter(({ subject }) => subject === 'Slow')).toMatchObject([{ recipients: ['dobry@example.com'] }]);
  expect(await problemsOf(member, member)).toEqual([]);
});

test('news that waits is dropped when its account is deactivated', async () => {
  const { clinic, port, member } = await clinicWithSmtp();
  const received = await mailServer(port);
  await mailNews(clinic, member.user);

  ok(await (await clinic.as('admin')).patch(`/users/${member.id}`, { active: false }));
  await clinic.runJobs('send mail');

  expect([received, await queued(clinic)]).toEqual([[], []]);
});
