import { decodeJwt } from 'jose';
import { expect, onTestFinished, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { hour, minute } from '../../../src/server/platform/clock.ts';
import { setColumns } from '../../support/accounts.ts';
import { ok, tally } from '../../support/client.ts';
import { sharedClinic } from '../../support/vitest.ts';

// Each of these checks stands behind another, so it shows only where that one is out of the way.

const clinic = await sharedClinic();

/** Makes two requests, and lets neither go on until both have read their session. */
function neckAndNeck(request) {
  const { findSession } = clinic.services;
  const waiting = [];
  clinic.services.findSession = async (...lookup) => {
    const session = await findSession(...lookup);
    await new Promise((resume) => {
      if (waiting.push(resume) >= 2) for (const each of waiting) each();
    });
    return session;
  };
  onTestFinished(() => {
    clinic.services.findSession = findSession;
  });
  return Promise.all([request(), request()]);
}

test('of two refreshes that both found the token valid, one wins', async () => {
  const client = await clinic.as(memberRole);

  const answers = await neckAndNeck(() => client.post('/session/refresh'));

  expect(tally(answers)).toEqual({ 200: 1, '401 token_replaced': 1 });
});

test('signing out everywhere else keeps the session that asked', async () => {
  const laptop = await clinic.as(memberRole);
  const phone = await clinic.visitor().signIn(laptop.user);

  ok(await laptop.delete(`/users/${laptop.id}/sessions`));

  expect([(await laptop.get('/session')).status, (await phone.get('/session')).status]).toEqual([200, 401]);
});

test.for([{ active: 0 }, { roles: 2 }])(
  'an account changed to %j in the database loses its session',
  async (change) => {
    const client = await clinic.as(memberRole);

    await setColumns(clinic, client, change);

    expect((await client.get('/session')).outcome).toBe('401 session_ended');
  },
);

test('a sign-out ends no other session', async () => {
  const laptop = await clinic.as(memberRole);
  const phone = await clinic.visitor().signIn(laptop.user);

  ok(await laptop.delete('/session'));

  expect((await phone.get('/session')).outcome).toBe('200');
});

test('a session that has run out is not listed while it waits for the purge', async () => {
  const client = await clinic.as(memberRole);
  for (const past of [{ lastActiveAt: clinic.now() - hour }, { startedAt: clinic.now() - 13 * hour }]) {
    const { sid } = decodeJwt((await clinic.visitor().signIn(client.user)).token);
    await clinic.db.updateTable('sessions').set(past).where('id', '=', sid).execute();
  }

  expect(await client.all('/me/sessions')).toMatchObject([{ current: true }]);
});

test('a stolen token that comes back twice at once leaves one audit entry', async () => {
  const owner = await clinic.as(memberRole);
  const thief = owner.copy();
  ok(await owner.post('/session/refresh'));
  clinic.advance(minute);

  await neckAndNeck(() => thief.get('/session'));

  const admin = await clinic.as('admin');
  expect(await admin.all(`/audit?action=session.token_reused&actorId=${owner.id}`)).toHaveLength(1);
});
