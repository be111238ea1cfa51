import { describe, expect, onTestFinished, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { minute } from '../../../src/server/platform/clock.ts';
import { claim } from '../../../src/server/security/contacts/delivery.ts';
import { ok } from '../../support/client.ts';
import { mailNews, problemsOf, queued, textNews } from '../../support/outbox.ts';
import { deskRole } from '../../support/roles.ts';
import { smsGateway } from '../../support/sms.ts';
import { ownClinic } from '../../support/vitest.ts';

async function clinicTexting(provider, settings = {}) {
  const gateway = await smsGateway(provider);
  onTestFinished(gateway.close);
  const clinic = await ownClinic(
    { CLINIC_SMS_URL: gateway.url, CLINIC_TIME_ZONE: 'Europe/Warsaw', ...settings },
    { at: '2027-03-01T09:00:00+01:00' },
  );
  const member = await clinic.person(memberRole, { phone: '500 100 200', email: 'dom@example.com' });
  return {
    gateway,
    clinic,
    member,
    problems: async () => problemsOf(await clinic.as(deskRole), member),
    /** Sends what is due by then, and returns every text that has gone. */
    async sendAt(time = clinic.now() + 15 * minute) {
      clinic.setTime(time);
      await clinic.runJobs('send texts');
      return gateway.sent.map(({ text }) => text);
    },
  };
}

describe.each([
  ['smsapi', 'Przychodnia', { bad_sender: 'bad_sender', no_credit: 'no_credit', broken: 'HTTP 500' }],
  ['twilio', '+48221002000', { bad_sender: 'error 21212' }],
])('through %s', (provider, from, causes) => {
  test("a text waits out every refusal of the clinic's own, blames nobody, and goes once", async () => {
    const { gateway, clinic, member, problems, sendAt } = await clinicTexting(provider);
    await textNews(clinic, member);
    const all = { ...causes, bad_credentials: 'bad_credentials', too_fast: 'deferred' };

    for (const [refusal, failure] of Object.entries(all)) {
      gateway.answerNext(refusal);
      expect([await sendAt(), await queued(clinic)]).toMatchObject([[], [{ failure }]]);
    }
    expect(await problems()).toEqual([]);
    await sendAt();

    expect([gateway.sent, await queued(clinic)]).toEqual([[{ to: '+48500100200', text: 'News', from }], []]);
    expect(JSON.stringify(clinic.logs)).not.toMatch(/500 ?100 ?200|stand-in-token/);
  });

  test('a refused number is not tried again, and shows until it is changed', async () => {
    const { gateway, clinic, member, problems, sendAt } = await clinicTexting(provider);
    gateway.answerNext('bad_number');
    await textNews(clinic, member, 'Refused');

    expect([await sendAt(), await queued(clinic), await problems()]).toEqual([[], [], ['phone']]);

    await textNews(clinic, member);
    const desk = await clinic.as(deskRole);
    ok(await desk.patch(`/users/${member.id}`, { phone: '+49 151 1234 5678' }));
    expect([await problems(), await desk.all('/contact-problems')]).toEqual([[], []]);
    await sendAt();
    expect(gateway.sent).toMatchObject([{ to: '+4915112345678' }]);
  });

  test('a text waits while nothing can connect, and follows no redirect', async () => {
    const { gateway, clinic, member, sendAt } = await clinicTexting(provider);
    await textNews(clinic, member);
    gateway.answerNext([307, {}, { location: '/elsewhere' }]);
    expect([await sendAt(), await queued(clinic)]).toMatchObject([[], [{ failure: 'HTTP 307' }]]);

    await gateway.close();
    expect([await sendAt(), await queued(clinic)]).toMatchObject([[], [{ failure: 'ECONNREFUSED' }]]);
  });
});

/** What a server leaves that dies between its claim and the gateway's answer. */
const cutShort = async (clinic) => claim(clinic.services, (await queued(clinic))[0]);

test('an unclear outcome is repeated to SMSAPI under the same idx, and arrives once', async () => {
  const { gateway, clinic, member, problems, sendAt } = await clinicTexting('smsapi');
  gateway.answerNext('hang_up');
  await textNews(clinic, member, 'First');
  await sendAt();
  await sendAt();
  await textNews(clinic, member, 'Second');
  await cutShort(clinic);

  expect([await sendAt(), await queued(clinic), await problems()]).toEqual([['First', 'Second'], [], []]);
  const [first, repeat, second] = gateway.requests;
  expect(first).toMatchObject({ to: '48500100200', format: 'json', encoding: 'utf-8', check_idx: 1 });
  expect([repeat.idx === first.idx, second.idx === first.idx]).toEqual([true, false]);
});

test.for([
  ['a lost answer', 'hang_up'],
  ['an error of its own', 'broken'],
  ['a success with no sid', [200, {}]],
  ['a crash', undefined],
])('Twilio is not asked again after %s, and the desk is told', async ([, answer]) => {
  const { gateway, clinic, member, problems, sendAt } = await clinicTexting('twilio');
  await textNews(clinic, member);
  if (answer) gateway.answerNext(answer);
  else await cutShort(clinic);

  await sendAt();

  expect(gateway.requests).toHaveLength(answer ? 1 : 0);
  expect([await queued(clinic), await problems()]).toEqual([[], ['phone']]);
});

test('quiet hours, by local time, hold only the texts that keep them', async () => {
  const { clinic, member, sendAt } = await clinicTexting('smsapi');
  const quiet = { quiet: true };
  await textNews(clinic, member, 'Evening', quiet);
  expect(await sendAt('2027-03-01T20:59:00+01:00')).toEqual(['Evening']);

  await textNews(clinic, member, 'Night', quiet);
  await textNews(clinic, member, 'Change');
  await mailNews(clinic, member, 'Letter', quiet);
  expect(await sendAt('2027-03-01T21:00:00+01:00')).toEqual(['Evening', 'Change']);
  expect(await clinic.mail()).toMatchObject([{ subject: 'Letter' }]);
  expect(await sendAt('2027-03-02T07:59:00+01:00')).toHaveLength(2);
  expect(await sendAt('2027-03-02T08:00:00+01:00')).toEqual(['Evening', 'Change', 'Night']);

  await clinic.restart({ CLINIC_QUIET_HOURS: '00:00-00:00' });
  await textNews(clinic, member, 'Any time', quiet);
  expect(await sendAt('2027-03-03T00:00:00+01:00')).toContain('Any time');
});

test('texts over the daily cap wait for the next local morning', async () => {
  const { clinic, member, sendAt } = await clinicTexting('twilio', { CLINIC_SMS_DAILY_CAP: '2' });
  for (const text of ['1', '2', '3']) await textNews(clinic, member, text);

  expect(await sendAt()).toHaveLength(2);
  expect(await sendAt('2027-03-01T23:54:00+01:00')).toHaveLength(2);
  expect(await sendAt('2027-03-02T00:00:00+01:00')).toHaveLength(2);
  expect(await sendAt('2027-03-02T09:00:00+01:00')).toHaveLength(3);
});

test('a text counts towards the cap on the day that it goes, and a refusal does not count', async () => {
  const { gateway, clinic, member, sendAt } = await clinicTexting('smsapi', { CLINIC_SMS_DAILY_CAP: '1' });
  gateway.answerNext('no_credit', 'no_credit');
  for (const text of ['1', '2']) {
    await textNews(clinic, member, text);
    await sendAt(clinic.now());
  }
  expect(gateway.requests).toHaveLength(2);

  expect(await sendAt('2027-03-02T09:00:00+01:00')).toHaveLength(1);
  expect(await sendAt('2027-03-03T09:00:00+01:00')).toHaveLength(2);
});
