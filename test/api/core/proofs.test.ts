import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { hour, minute, second } from '../../../src/server/platform/clock.ts';
import { isPublic } from '../../support/access/matrix.ts';
import { alertsAbout } from '../../support/alerts.ts';
import { BoundClient, boundAs } from '../../support/bound-client.ts';
import { ok, tally } from '../../support/client.ts';
import { dump } from '../../support/dump.ts';
import { endpoints } from '../../support/endpoints.ts';
import { logo } from '../../support/logo.ts';
import { deskRole } from '../../support/roles.ts';
import { secondServer } from '../../support/second-server.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
const newPhone = { phone: '600 100 200' };

describe('a copied cookie', () => {
  test('gets 401 on every route, raises one alert, and does not sign its owner out', async () => {
    const owner = await boundAs(clinic, 'admin');
    for (const route of Object.keys(endpoints).filter((route) => !isPublic(route))) {
      const [method, path] = route.split(' ');
      expect((await owner.copy().send(method, path.replace(/:\w+/g, owner.id))).outcome, route).toBe(
        '401 proof_failed',
      );
    }
    expect((await owner.get('/session')).outcome).toBe('200');
    expect(new Set(await alertsAbout(clinic, owner))).toEqual(new Set(['failed_proof']));
    const { items } = ok(await owner.get(`/audit?action=session.proof_failed&subjectId=${owner.id}`));
    // The full hour may have passed meanwhile.
    expect([1, 2]).toContain(items.length);
    expect(items[0]).toMatchObject({ detail: 'missing' });
    expect(items[0].actor).toBeUndefined();
  });

  test('signs nobody out once its token has been replaced, nor by a sign-in over it', async () => {
    const owner = await boundAs(clinic, memberRole);
    const thief = owner.copy();
    ok(await owner.post('/session/refresh'));
    clinic.advance(minute);
    expect((await thief.get('/session')).outcome).toBe('401 proof_failed');
    expect((await thief.get('/session', owner.proof('GET', '/session'))).outcome).toBe('401 token_replaced');
    await thief.signIn(await clinic.person(memberRole));
    expect((await owner.get('/session')).outcome).toBe('200');
  });

  test('is of no use with the key of another session', async () => {
    const [owner, thief] = [await boundAs(clinic, memberRole), await boundAs(clinic, memberRole)];
    thief.token = owner.token;
    expect((await thief.get('/session')).outcome).toBe('401 proof_failed');
  });
});

describe('a recorded proof', () => {
  test('serves no other method, path, query, body or time', async () => {
    const owner = await boundAs(clinic, memberRole);
    const [thief, own] = [owner.copy(), `/users/${owner.id}`];
    const later = ({ 'x-proof': proof }) => ({ 'x-proof': proof.replace(/^\d+/, (time) => Number(time) + 1) });
    const answers = [
      await thief.delete('/session', owner.proof('GET', '/session')),
      await thief.get(own, owner.proof('GET', '/session')),
      await thief.get('/me/sessions?limit=2', owner.proof('GET', '/me/sessions?limit=1')),
      await thief.get('/session', later(owner.proof('GET', '/session'))),
      await thief.patch(own, newPhone, owner.proof('PATCH', own, { language: 'pl' })),
      await thief.patch(own, newPhone, owner.proof('PATCH', own)),
      await thief.patch(own, undefined, owner.proof('PATCH', own, newPhone)),
      await thief.post('/session/refresh', { proof: 'x' }, owner.proof('POST', '/session/refresh', {})),
    ];
    expect(tally(answers)).toEqual({ '401 proof_failed': answers.length });
    expect(ok(await owner.get(own)).phone).toBeUndefined();
  });

  test('covers the bytes of an upload', async () => {
    const admin = await boundAs(clinic, 'admin');
    const png = { 'content-type': 'image/png' };
    const forged = await admin.put('/logo', Buffer.concat([logo, logo]), {
      ...png,
      ...admin.proof('PUT', '/logo', logo),
    });
    expect(forged.outcome).toBe('401 proof_failed');
    expect((await admin.put('/logo', logo, png)).outcome).toBe('204');
  });

  test('of a write works once, however many servers it is sent to at once', async () => {
    const [owner, other] = [await boundAs(clinic, memberRole), await secondServer(clinic)];
    const request = ['PATCH', `/users/${owner.id}`, newPhone];
    const proof = owner.proof(...request);
    const senders = [1, 2, 3].flatMap(() => [owner.copy(), Object.assign(other.visitor(), { token: owner.token })]);
    const answers = await Promise.all(senders.map((sender) => sender.send(...request, proof)));
    expect(tally(answers)).toEqual({ 200: 1, '401 proof_spent': 5 });
    await clinic.runJobs('purge sessions');
    expect((await owner.copy().send(...request, proof)).outcome).toBe('401 proof_spent');
  });

  test('of a write that was refused for its token or its time cannot be made good later', async () => {
    const owner = await boundAs(clinic, memberRole);
    const own = `/users/${owner.id}`;
    const early = owner.proof('PATCH', own, newPhone, clinic.now() + 6 * minute);
    expect((await owner.patch(own, newPhone, early)).outcome).toBe('401 proof_stale');
    clinic.advance(6 * minute);
    expect((await owner.patch(own, newPhone)).outcome).toBe('401 token_expired');
    ok(await owner.post('/session/refresh'));
    await clinic.runJobs('purge sessions');
    const replays = await Promise.all(owner.recording.map((request) => owner.copy().send(...request)));
    expect(tally(replays)).toEqual({ '401 proof_spent': 3 });
  });

  test('of a read works for seconds, and then raises an alert from elsewhere or with an old token', async () => {
    for (const from of ['127.0.0.2', undefined]) {
      const owner = await boundAs(clinic, memberRole);
      const [thief, proof] = [owner.copy({ from }), owner.proof('GET', '/session')];
      expect((await thief.get('/session', proof)).outcome).toBe('200');
      if (!from) ok(await owner.post('/session/refresh'));
      clinic.advance(16 * second);
      expect((await thief.get('/session', proof)).outcome).toBe('401 proof_stale');
      expect(await alertsAbout(clinic, owner)).toEqual(['failed_proof']);
    }
  });
});

test('a wrong clock raises no alert, and the right time is public', async () => {
  const owner = await boundAs(clinic, memberRole);
  const at = (time) => owner.get('/session', owner.proof('GET', '/session', undefined, time));
  expect(tally([await at(clinic.now() - hour), await at(clinic.now() + hour)])).toEqual({ '401 proof_stale': 2 });
  expect((await at(Date.parse(ok(await clinic.visitor().get('/time')).now))).outcome).toBe('200');
  expect(await alertsAbout(clinic, owner)).toEqual([]);
});

test('its owner renews a bound session after a lost answer or a sleep, and it stays bound', async () => {
  const owner = await boundAs(clinic, memberRole);
  const { token } = owner;
  ok(await owner.post('/session/refresh'));
  owner.token = token;
  clinic.advance(8 * minute);
  expect((await owner.get('/session')).outcome).toBe('401 token_replaced');
  ok(await owner.post('/session/refresh'));
  expect([(await owner.get('/session')).status, (await owner.copy().get('/session')).status]).toEqual([200, 401]);
});

test('a new sign-in of its owner ends the bound session whose cookie it replaces', async () => {
  const owner = await boundAs(clinic, memberRole);
  await owner.signIn();
  expect(ok(await owner.get('/me/sessions')).items).toHaveLength(1);
});

test('neither the database nor the token holds the key, and a row cannot unbind its session', async () => {
  const owner = await boundAs(clinic, memberRole);
  ok(await owner.patch(`/users/${owner.id}`, newPhone));
  const claims = Buffer.from(owner.token.split('.')[1], 'base64url').toString();
  const stored = JSON.stringify(await dump(clinic.db));
  for (const form of ['hex', 'base64', 'base64url'])
    expect(stored + claims).not.toContain(owner.key.toString(form).slice(0, 20));
  expect(stored).not.toContain(JSON.parse(claims).key);
});

test('a session key that is no point on the curve is refused by name', async () => {
  const answer = await clinic
    .visitor()
    .trySignIn(await clinic.person(memberRole), { sessionKey: `B${'A'.repeat(86)}` });
  expect(answer.body.errors).toEqual([{ field: 'sessionKey', code: 'invalid' }]);
});

test('long after sign-in, a bound session proves itself again to end sessions, export or reset a password', async () => {
  const clinic = await ownClinic({ CLINIC_TOKEN_TTL_SECONDS: '3600' });
  const [bound, released, member] = [
    await boundAs(clinic, 'admin'),
    await clinic.as('admin'),
    await clinic.person(memberRole),
  ];
  async function sensitive(admin) {
    const [session] = ok(
      await (await clinic.visitor().signIn(await clinic.person(memberRole))).get('/me/sessions'),
    ).items;
    return tally([
      await admin.delete(`/sessions/${session.id}`),
      await admin.delete(`/users/${member.id}/sessions`),
      await admin.get('/audit.csv'),
      await admin.post(`/users/${member.id}/password-reset`),
    ]);
  }
  clinic.advance(11 * minute);
  expect(await sensitive(bound)).toEqual({ '403 recent_sign_in_required': 4 });
  expect(await sensitive(released)).toEqual({ 200: 2, 204: 2 });
  ok(await bound.post('/session/confirm', { password: bound.user.password }));
  expect(await sensitive(bound)).toEqual({ 200: 2, 204: 2 });
});

test('a role named in CLINIC_BOUND_SESSION_ROLES has only bound sessions, and the page can only add roles', async () => {
  const clinic = await ownClinic();
  const [admin, desk, member] = [await clinic.as('admin'), await clinic.as(deskRole), await clinic.as(memberRole)];
  const bind = async (roles) => (await admin.patch('/settings', { CLINIC_BOUND_SESSION_ROLES: roles })).outcome;
  expect(await bind(deskRole)).toBe('200');
  expect((await desk.get('/session')).outcome).toBe('401 session_ended');
  expect((await desk.trySignIn(desk.user)).outcome).toBe('403 session_key_required');
  expect((await desk.trySignIn({ ...desk.user, password: 'wrong' })).outcome).toBe('401 invalid_credentials');
  expect((await (await new BoundClient(clinic).signIn(desk.user)).get('/session')).outcome).toBe('200');
  expect((await member.get('/session')).outcome).toBe('200');

  for (const looser of [memberRole, 'none', null]) expect(await bind(looser)).toBe('409 set_by_operator');
  expect(await bind(`${memberRole},${deskRole}`)).toBe('200');
  await clinic.restart({ CLINIC_BOUND_SESSION_ROLES: 'none' });
  expect((await desk.trySignIn(desk.user)).outcome).toBe('200');
});

test('the client in the docs signs in, writes and refreshes', async () => {
  const clinic = await ownClinic({ CLINIC_BOUND_SESSION_ROLES: memberRole });
  const { login, password } = await clinic.person(memberRole);
  const [, source] = /```js\n(.*?)```/s.exec(
    readFileSync(new URL('../../../docs/sessions.md', import.meta.url), 'utf8'),
  );
  const script = join(clinic.dataDir, 'client.mjs');
  writeFileSync(script, source);
  const env = { NODE_EXTRA_CA_CERTS: join(clinic.dataDir, 'self-signed.pem'), PASSWORD: password };
  const { stdout } = await promisify(execFile)(process.execPath, [script, clinic.url, login], { env });
  expect(stdout).toBe(`${login} en\n`);
});
