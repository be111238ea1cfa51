import { describe, expect, test } from 'vitest';
import { ok } from '../../../support/client.ts';
import { columns, isPublic, matrix } from './matrix.ts';
import { openStage, room } from './scenes.ts';

const { clinic, cast, setUp, ask } = await openStage();

describe('actions', () => {
  /** For each reader of the resource: the actions that it lists are exactly those whose route then succeeds. */
  async function expectHonestActions(readRoute, routes, situation) {
    let scene;
    let readers = 0;
    for (const column of columns.slice(1)) {
      if (!scene || situation.startsWith('self')) scene = await setUp(situation, column);
      const { actions } = (await ask(readRoute, scene, column)).body;
      if (!actions) continue;
      readers++;
      const possible = [];
      for (const [action, [route, fields]] of Object.entries(routes)) {
        if ((await ask(route, { ...scene, fields }, column)).status >= 300) continue;
        possible.push(action);
        if (!/^(GET|PATCH)|reveal/.test(route)) scene = await setUp(situation, column);
      }
      expect(actions, column).toEqual(possible);
    }
    expect(readers).toBeGreaterThan(1);
  }

  const onVisit = {
    cancel: ['POST /visits/:id/cancel'],
    move: ['POST /visits/:id/move'],
    markArrival: ['POST /visits/:id/arrival'],
    undoArrival: ['DELETE /visits/:id/arrival'],
    markNoShow: ['POST /visits/:id/no-show'],
    undoNoShow: ['DELETE /visits/:id/no-show'],
    revealDoctor: ['POST /visits/:id/reveal-doctor'],
    readNote: ['GET /visits/:id/note/versions'],
    writeNote: ['PUT /visits/:id/note'],
  };
  test.for(['upcoming', 'under way', 'arrived', 'ended', 'missed', 'cancelled'])(
    'a visit lists just what its reader can do: %s',
    (situation) => expectHonestActions('GET /visits/:id', onVisit, situation),
  );

  const onAccount = {
    editContact: ['PATCH /users/:id', { phone: '600 100 200' }],
    editIdentity: ['PATCH /users/:id', { lastName: 'Zmieniona' }],
    changeAccess: ['PATCH /users/:id', { active: true }],
    resetPassword: ['POST /users/:id/password-reset'],
    invite: ['POST /users/:id/invitation'],
    resetFactors: ['POST /users/:id/factor-reset'],
    endSessions: ['DELETE /users/:id/sessions'],
  };
  test.for(['self', 'patient with factors', 'employed patient'])(
    'an account lists just what its reader can do: %s',
    (situation) => expectHonestActions('GET /users/:id', onAccount, situation),
  );

  test('a free slot lists just what its reader can do', async () => {
    const slot = await setUp('free slot');
    const actionsFor = async (column) => ok(await ask('GET /slots/:id', slot, column)).actions;

    expect(await actionsFor('patient')).toEqual(['book']);
    expect(await actionsFor('doctor')).toEqual(['remove']);
    expect(await actionsFor('staff')).toEqual(['book', 'remove']);
  });
});

describe('masking', () => {
  const revealing = ['POST /visits/:id/reveal-doctor', 'POST /doctors/:id/reveal-day', 'POST /rebookings/reveal'];
  const namesAPatient = (text) => /"patient":|BEGIN:VEVENT/.test(text);

  test('no answer to reception ties a patient to a doctor, room or slot, unless reception asked for that', async () => {
    const { id, lastName, specialty } = cast.doctor.user;
    const ofTheClinic = /visits|doctors|slots|rebookings|calendar|history|^GET \/users/;
    const rows = matrix.filter(
      ({ route, cells }) => cells.staff === 'yes' && !isPublic(route) && ofTheClinic.test(route),
    );
    const masked = new Set();

    for (const { route, situation } of rows.filter(({ route }) => !revealing.includes(route))) {
      const scene = await setUp(situation, 'staff');
      const { text } = await ask(route, scene, 'staff');
      if (!namesAPatient(text)) continue;
      masked.add(route);
      for (const secret of [id, lastName, specialty, room, scene.slot?.id, scene.target.slotId].filter(Boolean)) {
        expect(text, route).not.toContain(secret);
      }
    }

    expect(masked.size).toBe(8);
  });

  test.for(revealing)("%s shows the doctor, and lands in the patient's access log", async (route) => {
    const scene = await setUp(matrix.find((row) => row.route === route).situation);

    const { text } = await ask(route, scene, 'staff');

    expect(text).toContain(scene.target.doctorId);
    expect(text).not.toContain(scene.target.slotId);
    const [latest] = ok(await cast.patient.get('/me/access-log?othersOnly=true')).items;
    expect(latest.actor).toEqual({
      firstName: cast.staff.user.firstName,
      lastName: cast.staff.user.lastName,
      role: 'staff',
    });
  });

  test('reception is not told whether a visit has a note', async () => {
    const scene = await setUp('under way');
    ok(await ask('PUT /visits/:id/note', scene, 'doctor'));

    expect(ok(await ask('GET /visits/:id', scene, 'staff'))).not.toHaveProperty('hasNote');
    expect(ok(await ask('GET /visits/:id', scene, 'patient')).hasNote).toBe(true);
  });

  test('a setting shows reception the doctor and the room', async () => {
    const scene = await setUp('upcoming');
    await clinic.restart({ CLINIC_MASK_DOCTOR: 'false' });

    const visit = ok(await ask('GET /visits/:id', scene, 'staff'));

    expect(visit).toMatchObject({ doctor: { id: cast.doctor.id }, room, actions: ['cancel', 'move'] });
    await clinic.restart({ CLINIC_MASK_DOCTOR: 'true' });
  });
});
