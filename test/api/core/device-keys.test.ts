import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { minute, second } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { deviceKey } from '../../support/factors.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

async function browser() {
  const key = deviceKey();
  return { key, client: await clinic.visitor().signIn(await clinic.person(memberRole), { deviceKey: key.jwk }) };
}

const challengeFor = async (client) => (await client.post('/session/refresh')).body.challenge;
const refreshWith = (client, proof) => client.post('/session/refresh', { proof });

test('a copied cookie cannot be refreshed and dies with its token, while its owner carries on', async () => {
  const { key, client } = await browser();
  const thief = client.copy();
  const thiefKey = deviceKey();

  const challenge = await challengeFor(client);
  expect((await thiefKey.refresh(thief)).outcome).toBe('401 proof_required');
  const ownKeyInHeader = await thiefKey.prove(await challengeFor(thief), { jwk: thiefKey.jwk });
  expect((await refreshWith(thief, ownKeyInHeader)).outcome).toBe('401 proof_required');
  clinic.advance(30 * second);

  expect((await refreshWith(client, await key.prove(challenge))).outcome).toBe('200');
  expect((await thief.get('/me/sessions')).outcome).toBe('401 token_replaced');
  expect((await client.get('/me/sessions')).outcome).toBe('200');
});

test('a challenge works once, also when sent many times at once', async () => {
  const { key, client } = await browser();
  const proof = await key.prove(await challengeFor(client));

  const answers = await Promise.all(Array.from({ length: 6 }, () => refreshWith(client, proof)));

  expect(tally(answers)[200]).toBe(1);
  expect((await refreshWith(client, proof)).outcome).toBe('401 proof_required');
  expect((await client.get('/session')).outcome).toBe('200');
});

test('a challenge that is old, made up or meant for another session proves nothing', async () => {
  const { key, client } = await browser();
  const other = await clinic.visitor().signIn(client.user, { deviceKey: key.jwk });
  const old = await challengeFor(client);
  clinic.advance(61 * second);
  const prolonged = old.replace(/^\d+/, clinic.now() + minute);

  for (const challenge of [old, prolonged, 'made-up', await challengeFor(other)]) {
    expect((await refreshWith(client, await key.prove(challenge))).outcome).toBe('401 proof_required');
  }
});

test('after 8 minutes of sleep the proof renews the session, and the expired token allows nothing else', async () => {
  const { key, client } = await browser();
  clinic.advance(8 * minute);

  expect((await client.get('/me/sessions')).outcome).toBe('401 token_expired');
  expect((await key.refresh(client)).outcome).toBe('200');
  expect((await client.get('/me/sessions')).outcome).toBe('200');
});

test('after 20 minutes of sleep not even the proof helps', async () => {
  const { key, client } = await browser();
  clinic.advance(20 * minute);
  expect((await key.refresh(client)).outcome).toBe('401 session_ended');
});

test('when the answer to a refresh is lost, the proof recovers the session, even minutes later', async () => {
  const { key, client } = await browser();
  ok(await key.refresh(client.copy()));
  clinic.advance(8 * minute);
  await clinic.runJobs('purge sessions');

  expect((await key.refresh(client)).outcome).toBe('200');
  expect((await client.get('/me/sessions')).outcome).toBe('200');
});

test('once the new token has been used, an old one that asks for a challenge ends the session', async () => {
  const { key, client } = await browser();
  const thief = client.copy();
  ok(await key.refresh(client));
  ok(await client.get('/session'));
  clinic.advance(31 * second);

  expect((await thief.post('/session/refresh')).outcome).toBe('401 session_ended');
  expect((await client.get('/session')).outcome).toBe('401 session_ended');
});

test('a device key that is private or not on the curve is refused at sign-in', async () => {
  const user = await clinic.person(memberRole);
  const { jwk } = deviceKey();

  for (const bad of [
    { ...jwk, d: jwk.x },
    { ...jwk, y: jwk.x },
    { ...jwk, crv: 'P-384' },
  ]) {
    expect((await clinic.visitor().trySignIn(user, { deviceKey: bad })).outcome).toBe('400 invalid_input');
  }
  const fromWebCrypto = { ...jwk, ext: true, key_ops: ['verify'] };
  expect((await clinic.visitor().trySignIn(user, { deviceKey: fromWebCrypto })).outcome).toBe('200');
});
