import { describe, expect, onTestFinished, test } from 'vitest';
import { memberRole } from '../../../../src/contract/domain/roles.ts';
import { createApp } from '../../../../src/server/app.ts';
import { minute } from '../../../../src/server/platform/clock.ts';
import { firewall } from '../../../../src/server/security/firewall/feature.ts';
import { isPublic, matrix } from '../../../support/access/matrix.ts';
import { openStage } from '../../../support/access/scenes.ts';
import { ok } from '../../../support/client.ts';
import { deskRole } from '../../../support/roles.ts';

const { clinic, cast, setUp, ask } = await openStage();
const protectedRoutes = [...new Set(matrix.map(({ route }) => route))].filter((route) => !isPublic(route));
const refusalsOf = ({ id }) =>
  clinic.db.selectFrom('audit_entries').selectAll().where('actorId', '=', id).where('action', '=', 'request.refused');

describe('while a step is pending', () => {
  const ofTheSession = [
    'GET /session',
    'POST /session/refresh',
    'POST /session/confirm',
    'POST /session/lock',
    'POST /session/unlock',
    'DELETE /session',
    'PUT /me/password',
  ];

  /** The routes that do not answer with `code`. Those that do must have left an entry each. */
  async function routesOpenTo(client, code) {
    const open = [];
    const last = ['POST /session/lock', 'DELETE /session'];
    for (const route of [...protectedRoutes.filter((route) => !last.includes(route)), ...last]) {
      const [method, path] = route.split(' ');
      if ((await client.send(method, path.replaceAll(/:\w+/g, client.id))).outcome !== `403 ${code}`) open.push(route);
    }
    const recorded = await refusalsOf(client).where('detail', 'like', `403 ${code} %`).execute();
    expect(recorded).toHaveLength(protectedRoutes.length - open.length);
    return new Set(open);
  }

  test('an initial password opens nothing but the session and the change of password', async () => {
    const { user, initialPassword } = ok(
      await cast.admin.post('/users', { firstName: 'Nowy', lastName: 'Szef', roles: ['admin'] }),
    );
    const newcomer = await clinic.visitor().signIn({ ...user, password: initialPassword });

    expect(await routesOpenTo(newcomer, 'password_change_required')).toEqual(new Set(ofTheSession));
  });

  test('a missing second factor opens, besides those, only its own set-up', async () => {
    await clinic.restart({ CLINIC_SECOND_FACTOR_ROLES: 'admin' });
    onTestFinished(() => clinic.restart({ CLINIC_SECOND_FACTOR_ROLES: 'none' }));
    const ofTheSetUp = [
      'GET /me/factors',
      'POST /me/totp',
      'POST /me/totp/confirm',
      'POST /me/passkey-options',
      'POST /me/passkeys',
    ];

    const open = await routesOpenTo(await clinic.as('admin'), 'second_factor_setup_required');

    expect(open).toEqual(new Set([...ofTheSession, ...ofTheSetUp]));
    expect((await cast[deskRole].get('/me/sessions')).outcome).toBe('200');
  });
});

describe('long after the sign-in', () => {
  test.for([
    ['POST /users', 'new colleague', 'admin'],
    ['PATCH /users/:id', 'member: roles', 'admin'],
    ['PATCH /users/:id', 'member: email', deskRole],
    ['PATCH /users/:id', 'member: email', memberRole],
    ['POST /users/:id/password-reset', 'employed member', 'admin'],
    ['POST /users/:id/factor-reset', 'member with factors', 'admin'],
    ['POST /me/totp', 'self', memberRole],
    ['POST /me/passkeys', 'self', memberRole],
    ['DELETE /me/totp', 'self with factors', memberRole],
    ['DELETE /me/passkeys/:id', "member's passkey", memberRole],
    ['POST /me/recovery-codes', 'self with factors', memberRole],
    ['PATCH /settings', '-', 'admin'],
    ['PUT /logo', '-', 'admin'],
    ['DELETE /logo', '-', 'admin'],
  ])('%s (%s) asks the %s for fresh proof', async ([route, situation, column]) => {
    expect((await askLater(route, situation, column)).outcome).toBe('403 recent_sign_in_required');
  });

  test.for([
    ['POST /users', 'new member', deskRole],
    ['PATCH /users/:id', 'member: phone', deskRole],
    ['PATCH /users/:id', 'member: active', 'admin'],
    ['POST /users/:id/password-reset', 'member', deskRole],
    ['GET /settings', '-', 'admin'],
  ])('%s (%s) is everyday work for the %s', async ([route, situation, column]) => {
    expect((await askLater(route, situation, column)).status).toBeLessThan(300);
  });

  async function askLater(route, situation, column) {
    const scene = await setUp(situation, column);
    const provedAt = (authenticatedAt) => clinic.db.updateTable('sessions').set({ authenticatedAt }).execute();
    await provedAt(clinic.now() - 1441 * minute);
    onTestFinished(() => provedAt(clinic.now()));
    return ask(route, scene, column);
  }
});

test('a role that may never ask is refused before it can learn what exists', async () => {
  expect((await cast[deskRole].post('/alerts/no-such-alert/dismiss')).outcome).toBe('403 forbidden');
  expect((await cast.admin.post('/alerts/no-such-alert/dismiss')).outcome).toBe('404 not_found');
});

describe('the audit trail', () => {
  test('does not call a mistake in a form a refusal', async () => {
    const staff = await clinic.as(deskRole);

    expect((await staff.post('/users', { lastName: 'Bez roli' })).outcome).toBe('400 invalid_input');
    expect(await refusalsOf(staff).execute()).toEqual([]);
  });

  test('is filtered by action, by role and by whose data it was', async () => {
    const [member, another] = [await clinic.as(memberRole), await clinic.person(memberRole)];
    for (const reader of [member, cast[deskRole]]) ok(await reader.get(`/users/${member.id}`));
    ok(await cast[deskRole].patch(`/users/${member.id}`, { phone: '600 100 200' }));
    ok(await cast[deskRole].get(`/users/${another.id}`));

    const entries = await cast.admin.all(`/audit?action=account.read&role=staff&subjectId=${member.id}`);

    expect(entries).toMatchObject([{ action: 'account.read', actor: { role: deskRole }, subject: { id: member.id } }]);
  });
});

describe('the server refuses to start', () => {
  const [route, ...others] = firewall.routes;

  test.for([
    ['with a route that has no rule', [{ ...route, allow: undefined }], 'needs either an access rule'],
    ['with a route that is public for no reason', [{ key: route.key, public: '' }], 'needs either an access rule'],
    ['with a route that is public and has a rule', [{ ...route, public: 'why not' }], 'needs either an access rule'],
    ['with an endpoint that has no route', [], 'needs exactly one route'],
    ['with two routes for one endpoint', [route, route], 'needs exactly one route'],
  ])('%s', async ([, routes, message]) => {
    firewall.routes = [...routes, ...others];
    onTestFinished(() => {
      firewall.routes = [route, ...others];
    });

    await expect(createApp(clinic.services.config)).rejects.toThrow(`${route.key} ${message}`);
  });
});

test('a slip in a form is no refusal, and leaves no entry', async () => {
  const admin = await clinic.as('admin');

  expect((await admin.post('/users', { roles: ['admin'] })).outcome).toBe('400 invalid_input');

  expect(await admin.all(`/audit?actorId=${admin.id}&action=request.refused`)).toEqual([]);
});
