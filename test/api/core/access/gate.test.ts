import { describe, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../../../../src/server/app.ts';
import { setup } from '../../../../src/server/clinic/setup/feature.ts';
import { minute } from '../../../../src/server/platform/clock.ts';
import { ok } from '../../../support/client.ts';
import { isPublic, matrix } from './matrix.ts';
import { openStage } from './scenes.ts';

const { clinic, cast, setUp, ask } = await openStage();
const protectedRoutes = [...new Set(matrix.map(({ route }) => route))].filter((route) => !isPublic(route));
const refusalsOf = ({ id }) =>
  clinic.db.selectFrom('audit_entries').selectAll().where('actorId', '=', id).where('action', '=', 'request.refused');

describe('while a step is pending', () => {
  const ofTheSession = [
    'GET /session',
    'POST /session/refresh',
    'POST /session/confirm',
    'DELETE /session',
    'PUT /me/password',
  ];

  /** The routes that do not answer with `code`. Those that do must have left an entry each. */
  async function routesOpenTo(client, code) {
    const open = [];
    const signOutLast = [...protectedRoutes.filter((route) => route !== 'DELETE /session'), 'DELETE /session'];
    for (const route of signOutLast) {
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
    expect((await cast.staff.get('/doctors')).outcome).toBe('200');
  });
});

describe('long after the sign-in', () => {
  test.for([
    ['POST /users', 'new doctor', 'admin'],
    ['PATCH /users/:id', 'patient: roles', 'admin'],
    ['PATCH /users/:id', 'patient: email', 'staff'],
    ['PATCH /users/:id', 'patient: email', 'patient'],
    ['POST /users/:id/password-reset', 'employed patient', 'admin'],
    ['POST /users/:id/factor-reset', 'patient with factors', 'admin'],
    ['POST /me/totp', 'self', 'patient'],
    ['POST /me/passkeys', 'self', 'patient'],
    ['DELETE /me/totp', 'self with factors', 'patient'],
    ['DELETE /me/passkeys/:id', "patient's passkey", 'patient'],
    ['POST /me/recovery-codes', 'self with factors', 'patient'],
  ])('%s (%s) asks the %s for fresh proof', async ([route, situation, column]) => {
    expect((await askLater(route, situation, column)).outcome).toBe('403 recent_sign_in_required');
  });

  test.for([
    ['POST /users', 'new patient', 'staff'],
    ['PATCH /users/:id', 'patient: phone', 'staff'],
    ['PATCH /users/:id', 'patient: active', 'admin'],
    ['POST /users/:id/password-reset', 'patient', 'staff'],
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
  expect((await cast.admin.get('/visits/no-such-visit')).outcome).toBe('403 forbidden');
  expect((await cast.staff.get('/visits/no-such-visit')).outcome).toBe('404 not_found');
});

describe('the audit trail', () => {
  test('does not call a mistake in a form a refusal', async () => {
    const staff = await clinic.as('staff');

    expect((await staff.post('/visits', { slotId: 'any' })).outcome).toBe('400 invalid_input');
    expect(await refusalsOf(staff).execute()).toEqual([]);
  });

  test('is filtered by action, by role and by whose data it was', async () => {
    const [patient, another] = [await clinic.as('patient'), await clinic.person('patient')];
    for (const reader of [patient, cast.staff]) ok(await reader.get(`/users/${patient.id}`));
    ok(await cast.staff.get(`/users/${patient.id}/calendar`));
    ok(await cast.staff.get(`/users/${another.id}`));

    const entries = await cast.admin.all(`/audit?action=account.read&role=staff&subjectId=${patient.id}`);

    expect(entries).toMatchObject([{ action: 'account.read', actor: { role: 'staff' }, subject: { id: patient.id } }]);
  });

  test('names the patient whose visit a stranger tried', async () => {
    await ask('GET /visits/:id/note', await setUp('noted'), 'otherDoctor');

    expect(await refusalsOf(cast.otherDoctor).execute()).toMatchObject([{ subjectId: cast.patient.id }]);
  });

  test('has an entry for each patient on a list, and none for those left off it', async () => {
    const doctor = await clinic.as('doctor');
    const patients = [await clinic.as('patient'), await clinic.as('patient'), await clinic.as('patient')];
    for (const patient of patients) await clinic.visit(patient, doctor);

    ok(await doctor.get(`/users/${doctor.id}/calendar?limit=2`));

    const logs = await Promise.all(patients.map((patient) => patient.all('/me/access-log?othersOnly=true')));
    expect(logs.map((log) => log.map(({ action }) => action))).toEqual([['calendar.read'], ['calendar.read'], []]);
  });
});

describe('the server refuses to start', () => {
  const [route, ...others] = setup.routes;

  test.for([
    ['with a route that has no rule', [{ ...route, allow: undefined }], 'needs either an access rule'],
    ['with a route that is public for no reason', [{ key: route.key, public: '' }], 'needs either an access rule'],
    ['with a route that is public and has a rule', [{ ...route, public: 'why not' }], 'needs either an access rule'],
    ['with an endpoint that has no route', [], 'needs exactly one route'],
    ['with two routes for one endpoint', [route, route], 'needs exactly one route'],
  ])('%s', async ([, routes, message]) => {
    setup.routes = [...routes, ...others];
    onTestFinished(() => {
      setup.routes = [route, ...others];
    });

    await expect(createApp(clinic.services.config)).rejects.toThrow(`${route.key} ${message}`);
  });
});
