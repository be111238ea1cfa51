import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { domain } from '../../../src/server/clinic/domain.ts';
import { ok } from '../../support/client.ts';
import { setUpTotp } from '../../support/factors.ts';
import { deskRole } from '../../support/roles.ts';
import { ownClinic } from '../../support/vitest.ts';

// Alerts and traffic count by the clock hour.
const onTheHour = { at: '2027-03-01T09:00:00Z' };

async function alertsOf(clinic) {
  await clinic.runJobs('seal audit trail');
  return (await clinic.as('admin')).all('/alerts?dismissed=false');
}

test('a run of refused requests raises one alert, which an administrator dismisses', async () => {
  const clinic = await ownClinic({}, onTheHour);
  const prober = await clinic.as(memberRole);
  for (let count = 0; count < 19; count++) await prober.get(`/users/guess${count % 2 ? '-' : '%20'}${count}`);
  expect(await alertsOf(clinic)).toEqual([]);

  await prober.get('/audit');
  expect(await alertsOf(clinic)).toHaveLength(1);
  for (let count = 0; count < 30; count++) await prober.get('/audit');
  const alerts = await alertsOf(clinic);
  expect(alerts).toMatchObject([{ kind: 'refused_requests', user: { id: prober.id }, address: '127.0.0.1' }]);
  expect(clinic.logs.filter(({ alert }) => alert)).toHaveLength(1);

  ok(await (await clinic.as('admin')).post(`/alerts/${alerts[0].id}/dismiss`));
  expect(await alertsOf(clinic)).toEqual([]);
});

test('traffic counts requests, refusals and sign-ins by the hour', async () => {
  const clinic = await ownClinic({}, onTheHour);
  const admin = await clinic.as('admin');
  await clinic.visitor().trySignIn({ login: 'nobody', password: 'wrong' });
  await clinic.visitor().get('/session');
  await admin.get('/me/access-log');

  expect(ok(await admin.get('/traffic?hours=2')).items).toEqual([
    { start: '2027-03-01T08:00:00Z', requests: 0, refusals: 0, signIns: 0, failedSignIns: 0 },
    { start: '2027-03-01T09:00:00Z', requests: 4, refusals: 2, signIns: 1, failedSignIns: 1 },
  ]);
});

test('metrics answer only to their token, and not at all without one', async () => {
  const token = 'an-invented-token-for-prometheus';
  const clinic = await ownClinic();
  const admin = await clinic.as('admin');
  const scrape = (bearer) => admin.get('/metrics', { authorization: `Bearer ${bearer}` });
  expect((await scrape('undefined')).status).toBe(404);

  await clinic.runJobs('save counters');
  await clinic.restart({ CLINIC_METRICS_TOKEN: token });

  expect([(await admin.get('/metrics')).status, (await scrape('wrong')).status]).toEqual([404, 404]);
  expect((await scrape(token)).text.split('\n')).toEqual(
    expect.arrayContaining(['clinic_sign_ins_total 1', 'clinic_open_sessions 1']),
  );
});

test("opening many members' accounts raises an alert", async () => {
  const clinic = await ownClinic({}, onTheHour);
  const staff = await clinic.as(deskRole);
  const openOne = async () => ok(await staff.get(`/users/${(await clinic.person(memberRole)).id}`));
  for (let count = 1; count < domain.massAccessThreshold(clinic.services.config); count++) await openOne();
  expect(await alertsOf(clinic)).toEqual([]);

  await openOne();
  expect(await alertsOf(clinic)).toMatchObject([{ kind: 'mass_record_access', user: { id: staff.id } }]);
});

test('the log gives the precise reason of a vague answer, and holds no credential or name', async () => {
  const clinic = await ownClinic();
  const staff = await clinic.as(deskRole);
  const member = await clinic.person(memberRole, { lastName: 'Tajemnicza' });
  const totp = await setUpTotp(clinic, staff);
  ok(await staff.post('/users/search', { q: 'Tajemnicza' }));
  await clinic.visitor().trySignIn({ login: 'a-password-typed-as-login', password: 'mistyped' });
  await clinic.runJobs();

  expect(clinic.logs).toContainEqual(expect.objectContaining({ code: 'invalid_credentials', reason: 'unknown_login' }));
  const credentials = [
    staff.token,
    staff.user.password,
    totp.secret,
    totp.recoveryCodes[0],
    'a-password-typed',
    'mistyped',
  ];
  for (const text of [...credentials, member.lastName]) expect(JSON.stringify(clinic.logs)).not.toContain(text);
});
