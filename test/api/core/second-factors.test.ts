import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { roleNames } from '../../../src/contract/roles.ts';
import { minute, second } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { runCommand } from '../../support/command.ts';
import { setUpTotp, softwarePasskey } from '../../support/factors.ts';
import { deskRole } from '../../support/roles.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

const withCode = (user, code, more = {}) => clinic.visitor().trySignIn(user, { code, ...more });
const withPasskey = (passkey, more = {}) => clinic.visitor().post('/session/passkey', { passkey, ...more });

async function passkeyOwner(roles = memberRole) {
  const client = await clinic.visitor().signIn(await clinic.person(roles), { role: memberRole });
  const passkey = softwarePasskey(clinic);
  return { client, passkey, ...ok(await passkey.register(client)) };
}

test('an authenticator app counts only once its first code is confirmed, which ends other sessions', async () => {
  const client = await clinic.as(deskRole);
  const { secret, uri } = ok(await client.post('/me/totp'));
  expect(uri).toContain(`secret=${secret}`);
  expect((await client.post('/me/totp/confirm', { code: 'abcdef' })).outcome).toBe('400 factor_rejected');
  const elsewhere = await clinic.visitor().signIn(client.user);

  const totp = await setUpTotp(clinic, client);

  expect((await elsewhere.get('/session')).outcome).toBe('401 session_ended');
  expect((await client.post('/me/totp')).outcome).toBe('409 factor_exists');
  expect((await withCode(client.user)).body).toMatchObject({
    code: 'second_factor_required',
    methods: ['totp', 'recovery_code'],
  });
  expect((await withCode({ ...client.user, password: 'wrong' }, totp.code())).outcome).toBe('401 invalid_credentials');
  expect((await withCode(client.user, totp.code(-2 * minute))).outcome).toBe('401 invalid_code');
  expect((await withCode(client.user, totp.code())).outcome).toBe('200');
  expect(JSON.stringify(await clinic.db.selectFrom('totp_factors').selectAll().execute())).not.toContain(totp.secret);
});

test('one code sent in two sign-ins at once lets exactly one in', async () => {
  const client = await clinic.as(deskRole);
  const code = (await setUpTotp(clinic, client)).code();
  expect(tally(await Promise.all([withCode(client.user, code), withCode(client.user, code)]))).toEqual({
    200: 1,
    '401 invalid_code': 1,
  });
});

test('being asked for a role does not use up the code', async () => {
  const client = await clinic.visitor().signIn(await clinic.person([memberRole, deskRole]), { role: deskRole });
  const code = (await setUpTotp(clinic, client)).code();
  expect((await withCode(client.user, code)).outcome).toBe('409 role_required');
  expect((await withCode(client.user, code, { role: deskRole })).outcome).toBe('200');
});

test('a recovery code works once, for its owner only, until the codes are renewed', async () => {
  const [client, other] = [await clinic.as(memberRole), await clinic.as(memberRole)];
  const [first, second] = (await setUpTotp(clinic, client)).recoveryCodes;
  await setUpTotp(clinic, other);

  expect((await withCode(other.user, first)).outcome).toBe('401 invalid_code');
  expect((await withCode(client.user, first.toLowerCase().replaceAll('-', ' '))).outcome).toBe('200');
  expect((await withCode(client.user, first)).outcome).toBe('401 invalid_code');
  expect(ok(await client.get('/me/factors')).recoveryCodesLeft).toBe(9);

  const { recoveryCodes } = ok(await client.post('/me/recovery-codes'));
  expect((await withCode(client.user, second)).outcome).toBe('401 invalid_code');
  expect((await withCode(client.user, recoveryCodes[0])).outcome).toBe('200');
});

test("confirming one's identity takes the second factor too, or one's own passkey", async () => {
  const { client, passkey, recoveryCodes } = await passkeyOwner();
  const stranger = await passkeyOwner();
  const confirm = async (body) => (await client.post('/session/confirm', body)).outcome;
  const assertion = await passkey.assert();

  expect(await confirm({ password: client.user.password })).toBe('401 second_factor_required');
  expect(await confirm({ passkey: await stranger.passkey.assert() })).toBe('401 invalid_credentials');
  expect(await confirm({ password: client.user.password, code: recoveryCodes[0] })).toBe('200');
  expect(await confirm({ passkey: assertion })).toBe('200');
  expect(await confirm({ passkey: assertion })).toBe('401 invalid_credentials');
});

test('a passkey alone signs in, once per challenge, and the password alone no longer does', async () => {
  const { client, passkey } = await passkeyOwner([memberRole, deskRole]);
  const assertion = await passkey.assert();

  expect((await withPasskey(assertion)).outcome).toBe('409 role_required');
  expect((await withPasskey(assertion, { role: deskRole })).body).toMatchObject({
    role: deskRole,
    user: { id: client.id },
  });
  expect((await withPasskey(assertion, { role: deskRole })).outcome).toBe('401 invalid_credentials');
  expect((await withCode(client.user, undefined, { role: deskRole })).body.methods).toEqual([
    'passkey',
    'recovery_code',
  ]);
});

test('a passkey is refused from another site, unverified, wrongly signed, late, or with a challenge of its own', async () => {
  const { passkey } = await passkeyOwner();
  const late = await passkey.assert();
  clinic.advance(5 * minute + second);
  const { privateKey: key } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const faults = [{ origin: 'https://phishing.example' }, { verified: false }, { key }, { challenge: 'bWFkZS11cA' }];

  for (const fault of faults)
    expect((await withPasskey(await passkey.assert(fault))).outcome).toBe('401 invalid_credentials');
  expect((await withPasskey(late)).outcome).toBe('401 invalid_credentials');
  expect((await withPasskey(await passkey.assert())).outcome).toBe('200');
});

test('a passkey stops working when it is removed or its account deactivated, and belongs to one account', async () => {
  const [remover, leaver] = [await passkeyOwner(), await passkeyOwner()];
  expect((await leaver.passkey.register(remover.client)).outcome).toBe('409 factor_exists');
  expect((await softwarePasskey(clinic).register(remover.client, { format: 'tpm' })).outcome).toBe(
    '400 factor_rejected',
  );

  const [{ id }] = ok(await remover.client.get('/me/factors')).passkeys;
  ok(await remover.client.delete(`/me/passkeys/${id}`));
  ok(await (await clinic.as('admin')).patch(`/users/${leaver.client.id}`, { active: false }));

  for (const { passkey } of [remover, leaver])
    expect((await withPasskey(await passkey.assert())).outcome).toBe('401 invalid_credentials');
  expect((await withCode(remover.client.user)).outcome).toBe('200');
});

test.each([
  ['a public name', { CLINIC_PUBLIC_URL: 'https://clinic.example' }],
  ['a proxy', { CLINIC_TRUSTED_PROXIES: '127.0.0.1' }],
])('with %s, all but members must set up a second factor and cannot drop it', async (_, settings) => {
  const open = await ownClinic(settings);
  const outcomes = [];
  for (const role of roleNames) outcomes.push((await (await open.as(role)).get('/me/sessions')).outcome);
  expect(outcomes).toEqual(roleNames.map((role) => (role === memberRole ? '200' : '403 second_factor_setup_required')));

  const employee = await open.as(deskRole);
  await setUpTotp(open, employee);
  expect((await employee.get('/me/sessions')).outcome).toBe('200');
  expect((await employee.delete('/me/totp')).outcome).toBe('409 last_factor');
  expect(ok(await employee.get('/me/factors'))).toMatchObject({ required: true, totp: true });
});

test('an administrator removes a lost factor, which ends its sessions and tells the owner', async () => {
  const employee = await clinic.as(deskRole, { email: 'zguba@example.com' });
  await setUpTotp(clinic, employee);

  ok(await (await clinic.as('admin')).post(`/users/${employee.id}/factor-reset`));

  expect((await employee.get('/session')).outcome).toBe('401 session_ended');
  expect((await withCode(employee.user)).outcome).toBe('200');
  expect((await clinic.mail('zguba@example.com')).map(({ subject }) => subject)).toContain(
    'Logowanie dwuetapowe zostało wyłączone',
  );
});

test('a command lets a locked-out administrator back in, and removes factors only when asked', async () => {
  const clinic = await ownClinic();
  const admin = await clinic.as('admin');
  await setUpTotp(clinic, admin);
  for (let count = 0; count < 5; count++) await admin.trySignIn({ ...admin.user, password: 'forgotten' });
  const recover = async (...flags) => {
    const { stdout } = await runCommand(['account', 'recover', admin.user.login, ...flags], clinic.settings);
    return clinic.visitor().trySignIn({ ...admin.user, password: /password: (\w+)/.exec(stdout)[1] });
  };

  expect((await recover()).outcome).toBe('401 second_factor_required');
  expect((await recover('--remove-factors')).body).toMatchObject({ role: 'admin', mustChangePassword: true });
});
