import { expect, test } from 'vitest';
import { minute } from '../../../src/server/platform/clock.ts';
import { isPublic } from '../../support/access/matrix.ts';
import { ok } from '../../support/client.ts';
import { endpoints } from '../../support/endpoints.ts';
import { setUpTotp, softwarePasskey } from '../../support/factors.ts';
import { deskRole } from '../../support/roles.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({ CLINIC_TOKEN_TTL_SECONDS: '3600' });

test('a locked session can only be read, renewed, unlocked and ended', async () => {
  const admin = await clinic.as('admin');
  expect(ok(await admin.post('/session/lock')).locked).toBe(true);
  const open = [];
  for (const route of Object.keys(endpoints).filter((route) => !isPublic(route) && route !== 'DELETE /session')) {
    const [method, path] = route.split(' ');
    if ((await admin.send(method, path.replace(/:\w+/g, admin.id))).outcome !== '401 session_locked') open.push(route);
  }
  expect(open.sort()).toEqual(['GET /session', 'POST /session/lock', 'POST /session/refresh', 'POST /session/unlock']);
  expect(ok(await admin.get('/session')).locked).toBe(true);
  expect((await admin.delete('/session')).outcome).toBe('204');
});

test('its owner unlocks it by password alone or by passkey, which is no recent sign-in', async () => {
  const [desk, colleague] = [await clinic.as(deskRole), await clinic.as(deskRole)];
  const [own, foreign] = [softwarePasskey(clinic), softwarePasskey(clinic)];
  await setUpTotp(clinic, desk);
  ok(await own.register(desk));
  ok(await foreign.register(colleague));
  clinic.advance(11 * minute);
  for (const proof of [{ password: desk.user.password }, { passkey: await own.assert() }]) {
    ok(await desk.post('/session/lock'));
    expect((await desk.post('/session/unlock', { password: 'wrong' })).outcome).toBe('403 wrong_password');
    expect((await desk.post('/session/unlock', { passkey: await foreign.assert() })).outcome).toBe(
      '401 invalid_credentials',
    );
    expect((await desk.get('/me/factors')).outcome).toBe('401 session_locked');
    expect(ok(await desk.post('/session/unlock', proof)).locked).toBe(false);
    expect((await desk.post('/me/recovery-codes')).outcome).toBe('403 recent_sign_in_required');
  }
});

test('guesses at a locked screen wait like any others, and nothing done there keeps the session alive', async () => {
  const desk = await clinic.as(deskRole);
  ok(await desk.post('/session/lock'));
  clinic.advance(10 * minute);
  for (let guess = 0; guess < 5; guess++) await desk.post('/session/unlock', { password: 'wrong' });
  expect((await desk.post('/session/unlock', { password: desk.user.password })).outcome).toBe('429 too_many_attempts');
  ok(await desk.post('/session/refresh'));
  clinic.advance(6 * minute);
  expect((await desk.get('/session')).outcome).toBe('401 session_ended');
});
