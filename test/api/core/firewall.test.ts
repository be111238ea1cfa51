import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { connect } from 'node:tls';
import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { minute } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { runCommand } from '../../support/command.ts';
import { deskRole } from '../../support/roles.ts';
import { ownClinic } from '../../support/vitest.ts';

const proxied = { CLINIC_TRUSTED_PROXIES: '127.0.0.1', CLINIC_SECOND_FACTOR_ROLES: 'none' };
const via = (address) => ({ 'x-forwarded-for': address });
const statusFor = async (clinic, address) => (await clinic.visitor().get('/health', via(address))).status;

test('a denied address gets 403 for everything, before its request is looked at', async () => {
  const clinic = await ownClinic({ CLINIC_IP_DENY: '127.0.0.64/26' });
  const denied = clinic.visitor({ from: '127.0.0.70' });
  const user = await clinic.person(memberRole);

  const answers = [
    await denied.trySignIn(user),
    await denied.get('/nothing'),
    await denied.get(`${clinic.url}/`),
    await denied.post('/session', Buffer.from('{')),
  ];

  expect(tally(answers)).toEqual({ '403 address_blocked': 4 });
  expect((await clinic.visitor({ from: '127.0.0.63' }).trySignIn(user)).outcome).toBe('200');
});

test('lists take IPv4, IPv6 and IPv4 written as IPv6, and deny wins over allow', async () => {
  const clinic = await ownClinic({
    ...proxied,
    CLINIC_IP_ALLOW: '192.0.2.0/24, 2001:db8::/32',
    CLINIC_IP_DENY: '::ffff:192.0.2.128/121,2001:db8:bad::/48',
  });
  const expected = {
    '192.0.2.1': 200,
    '::ffff:192.0.2.1': 200,
    '::ffff:c000:201': 200,
    '2001:db8:1::1': 200,
    '192.0.2.200': 403,
    '::ffff:192.0.2.200': 403,
    '2001:DB8:BAD::1': 403,
    '198.51.100.1': 403,
  };
  for (const [address, status] of Object.entries(expected))
    expect(await statusFor(clinic, address), address).toBe(status);
});

test('X-Forwarded-For is believed only from a trusted proxy, and only what that proxy added', async () => {
  const clinic = await ownClinic({ ...proxied, CLINIC_IP_ALLOW: '192.0.2.1' });

  expect((await clinic.visitor({ from: '127.0.0.2' }).get('/health', via('192.0.2.1'))).status).toBe(403);
  expect(await statusFor(clinic, '192.0.2.1, 198.51.100.1')).toBe(403);
  expect(await statusFor(clinic, '198.51.100.1, 192.0.2.1:5000, 127.0.0.1')).toBe(200);
  expect(await statusFor(clinic, 'unknown')).toBe(400);
});

test("the desk signs in and works only from the clinic's network, and members from anywhere", async () => {
  const clinic = await ownClinic({ [`CLINIC_IP_ALLOW_${deskRole.toUpperCase()}`]: '127.0.0.1' });
  const user = await clinic.person([memberRole, deskRole]);
  const home = { from: '127.0.0.2' };
  const atWork = await clinic.visitor().signIn(user, { role: deskRole });

  expect((await clinic.visitor(home).trySignIn(user, { role: deskRole })).outcome).toBe('403 address_blocked');
  expect((await atWork.copy(home).get('/me/sessions')).outcome).toBe('403 address_blocked');
  expect((await atWork.copy(home).post('/session/refresh')).outcome).toBe('403 address_blocked');
  expect((await clinic.visitor(home).trySignIn(user, { role: memberRole })).outcome).toBe('200');
  expect((await atWork.get('/me/sessions')).outcome).toBe('200');
});

test('a rule from the screen acts at once, outlives a restart and can be removed', async () => {
  const clinic = await ownClinic(proxied);
  const admin = await clinic.as('admin');

  const rule = ok(await admin.post('/firewall/rules', { kind: 'deny', range: '198.51.100.0/24', note: 'skaner' }));
  expect([await statusFor(clinic, '198.51.100.7'), await statusFor(clinic, '192.0.2.1')]).toEqual([403, 200]);
  await clinic.restart();
  expect(await statusFor(clinic, '198.51.100.7')).toBe(403);
  expect(ok(await admin.get('/firewall/rules'))).toMatchObject({ items: [rule], yourAddress: '127.0.0.1' });

  ok(await admin.delete(`/firewall/rules/${rule.id}`));
  expect(await statusFor(clinic, '198.51.100.7')).toBe(200);
});

test('the screen refuses what would shut out its administrator, and what is no range', async () => {
  const clinic = await ownClinic();
  const admin = await clinic.as('admin');
  const add = (kind, range, role = undefined) => admin.post('/firewall/rules', { kind, range, role });

  const shutOut = [
    await add('deny', '127.0.0.0/8'),
    await add('deny', '::ffff:127.0.0.1', 'admin'),
    await add('allow', '192.0.2.0/24'),
    await add('allow', '192.0.2.0/24', 'admin'),
  ];
  expect(tally(shutOut)).toEqual({ '409 would_lock_out': 4 });
  for (const range of ['300.1.1.1', '10.0.0.0/33', '010.0.0.1', 'localhost', '::ffff:10.0.0.0/8']) {
    expect((await add('deny', range)).body.errors, range).toEqual([{ field: 'range', code: 'invalid_address_range' }]);
  }

  const own = ok(await add('allow', '127.0.0.1'));
  ok(await add('allow', '192.0.2.0/24'));
  expect((await admin.delete(`/firewall/rules/${own.id}`)).outcome).toBe('409 would_lock_out');
  expect(await admin.all('/firewall/rules')).toHaveLength(2);
});

test('the screen cannot widen what the settings allow, and a command clears its rules', async () => {
  const clinic = await ownClinic({ ...proxied, CLINIC_IP_ALLOW: '127.0.0.0/8,192.0.2.1' });
  const admin = await clinic.as('admin');
  for (const range of ['127.0.0.1', '198.51.100.1']) ok(await admin.post('/firewall/rules', { kind: 'allow', range }));
  expect([await statusFor(clinic, '198.51.100.1'), await statusFor(clinic, '192.0.2.1')]).toEqual([403, 403]);

  expect((await runCommand(['firewall', 'clear'], clinic.settings)).stdout).toContain('Removed: allow 198.51.100.1');
  await clinic.runJobs('reload firewall');

  expect([await statusFor(clinic, '198.51.100.1'), await statusFor(clinic, '192.0.2.1')]).toEqual([403, 200]);
});

test('a client over the rate limit waits for the next minute, and others do not', async () => {
  const clinic = await ownClinic({ CLINIC_RATE_LIMIT_PER_MINUTE: '20' });
  const answers = await Promise.all(Array.from({ length: 25 }, () => clinic.visitor().get('/clinic')));

  expect(tally(answers)).toEqual({ 200: 20, '429 rate_limited': 5 });
  expect(clinic.logs.filter(({ code, level }) => code === 'rate_limited' && level === 'info')).toHaveLength(1);
  expect(Number(answers.find(({ status }) => status === 429).headers['retry-after'])).toBeGreaterThan(0);
  expect((await clinic.visitor({ from: '127.0.0.2' }).get('/clinic')).status).toBe(200);
  clinic.advance(minute);
  expect((await clinic.visitor().get('/clinic')).status).toBe(200);
});

test("a write from another origin is refused, and one from the clinic's own page or from curl is not", async () => {
  const clinic = await ownClinic();
  const client = await clinic.as(memberRole);
  const write = (headers) => client.patch(`/users/${client.id}`, { language: 'en' }, headers);
  const foreign = [
    { origin: 'https://evil.example' },
    { origin: 'null' },
    { origin: clinic.url.replace('https', 'http') },
    { origin: 'https://localhost:1' },
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site', origin: clinic.url },
  ];

  expect(tally(await Promise.all(foreign.map(write)))).toEqual({ '403 cross_origin': 6 });
  expect((await clinic.visitor({ headers: foreign[0] }).trySignIn(client.user)).outcome).toBe('403 cross_origin');
  expect(tally([await write({}), await write({ origin: clinic.url, 'sec-fetch-site': 'same-origin' })])).toEqual({
    200: 2,
  });
  expect((await client.get('/session', foreign[0])).headers['access-control-allow-origin']).toBeUndefined();
});

test.each([
  ['headers', 'GET /api/health HTTP/1.1\r\nHost: localhost\r\n'],
  [
    'a body',
    'POST /api/session HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 50\r\n\r\n{',
  ],
])('a client that never finishes %s gets 408 and is cut off', async (_, start) => {
  const clinic = await ownClinic({ CLINIC_REQUEST_TIMEOUT_SECONDS: '2' });
  const socket = connect({ host: '127.0.0.1', port: Number(clinic.settings.CLINIC_PORT), ca: clinic.agent.options.ca });
  await once(socket, 'secureConnect');
  socket.write(start);
  expect(await text(socket)).toMatch(/^HTTP\/1.1 408 .*"code":"request_timeout"/s);
});

test('a body over the limit gets 413', async () => {
  const clinic = await ownClinic();
  expect((await clinic.visitor().post('/session', { login: 'x', password: 'x'.repeat(70_000) })).outcome).toBe(
    '413 too_large',
  );
});
