import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { minute } from '../../../src/server/platform/clock.ts';
import { lock, transaction } from '../../../src/server/platform/db/transaction.ts';
import { digestOf } from '../../../src/server/platform/link-tokens.ts';
import { resetAndEnter } from '../../support/accounts.ts';
import { alertsAbout } from '../../support/alerts.ts';
import { ok, tally } from '../../support/client.ts';
import { setUpTotp } from '../../support/factors.ts';
import { identityProvider } from '../../support/identity-provider.ts';
import { freePort } from '../../support/port.ts';
import { deskRole } from '../../support/roles.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const provider = await identityProvider();
afterAll(provider.close);
const clinic = await sharedClinic({
  ...provider.settings,
  CLINIC_TOKEN_TTL_SECONDS: '3600',
  CLINIC_SECOND_PERSON: 'true',
});

async function answerFor(subject, purpose = 'sign_in') {
  const secret = randomUUID();
  const { url } = ok(await clinic.visitor().post('/sso/start', { purpose, secretHash: digestOf(secret) }));
  return { query: await provider.signIn(url, subject), secret };
}

const link = async (client, subject = client.id) => client.put('/me/sso-link', await answerFor(subject, 'link'));
const trySignIn = (answer, more = {}) => clinic.visitor().post('/session/sso', { ...answer, ...more });
const works = async (client) => (await client.get('/session')).status === 200;

async function linked(roles = [deskRole], fields = {}) {
  const client = await clinic.visitor().signIn(await clinic.person(roles, fields), { role: roles[0] });
  ok(await link(client));
  return client;
}

async function signedIn({ id }) {
  const client = clinic.visitor();
  ok(await client.post('/session/sso', await answerFor(id)));
  return client;
}

test('a member of staff links their own account after a fresh sign-in, is told, and then signs in through the provider', async () => {
  const desk = await clinic.as(deskRole, { email: 'desk@example.com', language: 'en' });
  clinic.advance(11 * minute);
  expect((await link(desk)).outcome).toBe('403 recent_sign_in_required');
  ok(await link(await desk.signIn()));
  expect(ok(await desk.get('/me/sso-link')).linkedAt).toBeDefined();
  expect((await clinic.mail('desk@example.com')).map(({ subject }) => subject)).toContain('Single sign-on was changed');

  const answer = await trySignIn(await answerFor(desk.id));
  expect(answer.body).toMatchObject({ user: { id: desk.id }, role: deskRole });
  expect(answer.headers['set-cookie']).toEqual([expect.stringMatching(/^__Host-session=/)]);
});

test('the start sets no cookie, uses PKCE, and has the provider ask again', async () => {
  for (const [purpose, prompt] of [
    ['link', 'login'],
    ['sign_in', 'login'],
  ]) {
    const answer = await clinic.visitor().post('/sso/start', { purpose, secretHash: digestOf('') });
    const { searchParams } = new URL(answer.body.url);
    expect(answer.headers['set-cookie']).toBeUndefined();
    expect(['code_challenge_method', 'scope', 'prompt'].map((name) => searchParams.get(name))).toEqual([
      'S256',
      'openid',
      prompt,
    ]);
  }
});

test('nothing is linked by address or login, and an identity has one account', async () => {
  const [desk, colleague] = [await linked(), await clinic.as(deskRole, { email: 'same@example.com' })];
  for (const subject of ['same@example.com', colleague.user.login, colleague.id])
    expect((await trySignIn(await answerFor(subject))).outcome).toBe('401 sso_not_linked');
  ok(await link(colleague));
  expect((await link(colleague, desk.id)).outcome).toBe('409 sso_taken');
  expect(await works(await signedIn(colleague))).toBe(true);
});

test('an answer serves once, for ten minutes, in the tab and for the purpose that asked', async () => {
  const desk = await linked();
  const [answer, other, late] = [await answerFor(desk.id), await answerFor(desk.id), await answerFor(desk.id)];
  const codeOf = ({ query }) => new URLSearchParams(query).get('code');
  const refused = [
    await trySignIn({ ...answer, secret: other.secret }),
    await trySignIn({ ...other, query: other.query.replace(codeOf(other), codeOf(await answerFor(desk.id))) }),
    await trySignIn({ ...other, query: other.query.replace(/iss=[^&]+/, 'iss=https://elsewhere.example') }),
    await trySignIn(await answerFor(desk.id, 'link')),
    await desk.put('/me/sso-link', answer),
    await trySignIn(await answerFor('')),
  ];
  ok(await trySignIn(answer));
  refused.push(await trySignIn(answer));
  clinic.advance(11 * minute);
  refused.push(await trySignIn(late));
  expect(tally(refused)).toEqual({ '401 sso_failed': refused.length });
});

test('roles, the second factor and a recent sign-in stay the site’s', async () => {
  const person = await linked([deskRole, 'admin', memberRole]);
  const { code } = await setUpTotp(clinic, person);
  const [client, answer] = [clinic.visitor(), await answerFor(person.id)];
  expect((await trySignIn(answer)).body.roles).toEqual([deskRole, 'admin']);
  expect((await trySignIn(answer, { role: memberRole })).outcome).toBe('403 role_not_held');
  expect((await trySignIn(answer, { role: 'admin' })).outcome).toBe('401 second_factor_required');
  expect((await trySignIn(answer, { role: 'admin', code: 'wrong' })).outcome).toBe('401 invalid_code');
  ok(await client.post('/session/sso', { ...answer, role: 'admin', code: code() }));
  expect((await client.post('/me/recovery-codes')).outcome).toBe('403 recent_sign_in_required');
  expect((await client.delete('/me/sso-link')).outcome).toBe('403 recent_sign_in_required');
  expect((await trySignIn(answer, { role: 'admin', code: code(30_000) })).outcome).toBe('401 sso_failed');
});

test('a link opens nothing once it is removed or forged, or its owner is no longer active staff', async () => {
  const admin = await clinic.as('admin');
  const [unlinked, inactive, demoted, forger] = [await linked(), await linked(), await linked(), await linked()];
  const throughLink = await signedIn(unlinked);
  ok(await unlinked.delete('/me/sso-link'));
  expect([await works(throughLink), await works(unlinked)]).toEqual([false, true]);
  ok(await admin.patch(`/users/${inactive.id}`, { active: false }));
  ok(await admin.patch(`/users/${demoted.id}`, { roles: [memberRole] }));
  await clinic.db.updateTable('sso_links').set({ id: admin.id }).where('id', '=', forger.id).execute();
  for (const { id } of [unlinked, inactive, demoted, forger])
    expect((await trySignIn(await answerFor(id))).outcome).toBe('401 sso_not_linked');
  expect(await alertsAbout(clinic, admin)).toEqual(['account_tampering']);
});

test('a link made while the account awaited a second person goes with the next reset, and an older one stays', async () => {
  const [admin, desk, older] = [await clinic.as('admin'), await clinic.person(deskRole), await linked()];
  ok(await link(await resetAndEnter(clinic, admin, desk), 'intruder'));
  for (const { id } of [desk, older, older]) ok(await admin.post(`/users/${id}/password-reset`));
  expect([
    (await trySignIn(await answerFor('intruder'))).status,
    (await trySignIn(await answerFor(older.id))).status,
  ]).toEqual([401, 200]);
});

test('an unlinking that commits during a sign-in wins over it', async () => {
  const person = await linked([deskRole, 'admin']);
  const answer = await answerFor(person.id);
  expect((await trySignIn(answer)).outcome).toBe('409 role_required');
  // The sign-in names its login right after it has read the link.
  const namingLogin = vi.spyOn(clinic.services.keys, 'indexValues');
  const { signingIn } = await transaction(clinic.services, async ({ db }) => {
    await lock(db, person.id);
    await db.deleteFrom('sso_links').where('id', '=', person.id).execute();
    const signingIn = trySignIn(answer, { role: deskRole });
    await expect.poll(() => namingLogin.mock.calls.length, { timeout: 4000 }).toBeGreaterThan(0);
    return { signingIn };
  });
  namingLogin.mockRestore();
  expect((await signingIn).outcome).toBe('401 sso_not_linked');
});

describe('a back-channel logout', () => {
  test('ends the session that it names, or all of the person’s that came through the provider', async () => {
    const [desk, bystander] = [await linked(), await signedIn(await linked())];
    const sessions = [await signedIn(desk), await signedIn(desk), await signedIn(desk)];
    const [first, second] = provider.sessionIds.slice(-3);
    const alive = () => Promise.all([...sessions, desk, bystander].map(works));
    expect((await provider.logOut(clinic, { sid: first })).outcome).toBe('200');
    expect(await alive()).toEqual([false, true, true, true, true]);
    ok(await provider.logOut(clinic, { sub: desk.id, sid: second }));
    expect(await alive()).toEqual([false, false, true, true, true]);
    await clinic.runJobs('purge single sign-on');
    ok(await provider.logOut(clinic, { sub: desk.id }));
    expect(await alive()).toEqual([false, false, false, true, true]);
    expect(
      ok(await (await clinic.as('admin')).get(`/audit?action=sso.logged_out&subjectId=${desk.id}`)).items,
    ).toHaveLength(3);
  });

  test('is refused unless it is the provider’s, for this site, fresh and no other kind of token', async () => {
    const desk = await linked();
    const [session, sub, now] = [await signedIn(desk), desk.id, Math.floor(clinic.now() / 1000)];
    const answers = [
      await provider.logOut(clinic, { sub }, { key: generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey }),
      await provider.logOut(clinic, { sub }, { typ: 'at+jwt' }),
      await provider.logOut(clinic, {}),
    ];
    for (const wrong of [
      { iss: 'https://elsewhere.example' },
      { aud: 'another' },
      { iat: now - 600 },
      { exp: now - 60 },
      { events: {} },
      { events: undefined },
      { nonce: 'n' },
    ])
      answers.push(await provider.logOut(clinic, { sub, ...wrong }));
    expect(tally(answers)).toEqual({ '400 invalid_input': answers.length });
    // One that is played again leaves a later session alone.
    ok(await provider.logOut(clinic, { sub, iat: now - 120 }));
    expect(await works(session)).toBe(true);
  });
});

test('a provider that is down stops neither the start nor a password, and half a set-up is refused by name', async () => {
  const settings = {
    ...provider.settings,
    CLINIC_PORT: String(await freePort()),
    CLINIC_OIDC_ISSUER: `http://127.0.0.1:${await freePort()}`,
  };
  const clinic = await ownClinic(settings);
  expect((await clinic.visitor().post('/sso/start', { purpose: 'sign_in', secretHash: digestOf('') })).outcome).toBe(
    '503 provider_unavailable',
  );
  expect(await works(await clinic.as(deskRole))).toBe(true);
  await expect(ownClinic({ CLINIC_OIDC_ISSUER: provider.issuer })).rejects.toThrow('CLINIC_OIDC_CLIENT_SECRET');
  await expect(ownClinic({ ...settings, CLINIC_OIDC_ISSUER: 'http://provider.example' })).rejects.toThrow('https://');
});
