import { describe, expect, test } from 'vitest';
import { expectHonestActions, onAccount } from '../../support/access/actions.ts';
import { isPublic, matrix } from '../../support/access/matrix.ts';
import { openStage } from '../../support/access/scenes.ts';
import { ok } from '../../support/client.ts';
import { room } from '../../support/clinic/scenes.ts';

const stage = await openStage();
const { clinic, cast, setUp, ask } = stage;

describe('actions', () => {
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
    retractNote: ['POST /visits/:id/note/retract'],
    finish: ['POST /visits/:id/finish'],
    undoFinish: ['DELETE /visits/:id/finish'],
    editReason: ['PUT /visits/:id/reason'],
    cancelRest: ['POST /visits/:id/cancel-rest'],
  };
  test.for(['upcoming', 'under way', 'arrived', 'ended', 'missed', 'drafted', 'of a past day', 'series', 'cancelled'])(
    'a visit lists just what its reader can do: %s',
    (situation) => expectHonestActions(stage, 'GET /visits/:id', onVisit, situation),
  );

  test.for(['patient with factors', 'employed patient'])(
    'an account lists just what its reader can do: %s',
    (situation) => expectHonestActions(stage, 'GET /users/:id', onAccount, situation),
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
  const revealing = [
    'POST /visits/:id/reveal-doctor',
    'POST /doctors/:id/reveal-day',
    'POST /rebookings/reveal',
    'POST /desk/calendar',
  ];
  const namesAPatient = (text) => /"patient":|BEGIN:VEVENT/.test(text);

  test('no answer to reception ties a patient to a doctor, room or slot, unless reception asked for that', async () => {
    const { id, lastName, specialty } = cast.doctor.user;
    const ofTheClinic = /visit|doctors|slots|desk|rebookings|requests|calendar|history|^GET \/users/;
    const rows = matrix.filter(
      ({ route, cells }) => cells.staff === 'yes' && !isPublic(route) && ofTheClinic.test(route),
    );
    const masked = new Set();

    for (const { route, situation } of rows.filter(({ route }) => !revealing.includes(route))) {
      const scene = await setUp(situation, 'staff');
      const { text } = await ask(route, scene, 'staff');
      if (!namesAPatient(text)) continue;
      masked.add(route);
      for (const secret of [id, lastName, specialty, room, scene.slot?.id, scene.target?.slotId].filter(Boolean)) {
        // Invented names end in a number, so one can be the beginning of another.
        expect(text, route).not.toMatch(new RegExp(`${secret}(?!\\d)`));
      }
    }

    expect(masked.size).toBe(16);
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

test('an administrator is refused before they can learn whether a visit exists', async () => {
  expect((await cast.admin.get('/visits/no-such-visit')).outcome).toBe('403 forbidden');
  expect((await cast.staff.get('/visits/no-such-visit')).outcome).toBe('404 not_found');
});

describe('the audit trail', () => {
  test('names the patient whose visit a stranger tried', async () => {
    await ask('GET /visits/:id/note', await setUp('noted'), 'otherDoctor');

    const entries = clinic.db.selectFrom('audit_entries').selectAll().where('actorId', '=', cast.otherDoctor.id);
    expect(await entries.where('detail', 'like', '% GET /visits/:id/note').execute()).toMatchObject([
      { action: 'request.refused', subjectId: cast.patient.id },
    ]);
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
