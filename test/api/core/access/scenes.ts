import { randomUUID } from 'node:crypto';
import { roleNames } from '../../../../src/contract/roles.ts';
import { day, hour, instant, minute } from '../../../../src/server/platform/clock.ts';
import { totpSecret } from '../../../../src/server/security/factors/tables.ts';
import { ok } from '../../../support/client.ts';
import { longSessions } from '../../../support/clinic.ts';
import { sharedClinic } from '../../../support/vitest.ts';
import { roleOf } from './matrix.ts';
import { requestFor } from './requests.ts';

export const room = 'Gabinet-17';

/** A clinic with a signed-in client for each column of the matrix. */
export async function openStage({ everyRole = false, settings = {} } = {}) {
  const lenient = { CLINIC_RECENT_SIGN_IN_MINUTES: '1440', CLINIC_MAX_OPEN_BOOKINGS: '0', CLINIC_TIME_ZONE: 'UTC' };
  const clinic = await sharedClinic(
    { ...longSessions, ...lenient, CLINIC_RATE_LIMIT_PER_MINUTE: '0', ...settings },
    { at: '2027-03-01T06:00:00Z' },
  );
  const person = (role) => clinic.person(everyRole ? roleNames : role, { specialty: 'Wenerologia' });
  const [patient, doctor] = [await person('patient'), await person('doctor')];
  // Under another role, the patient and the doctor must be strangers to their own visit.
  const twoPeople = { otherPatient: doctor, otherDoctor: patient, staff: patient, admin: doctor };
  const people = { patient, doctor, ...(everyRole && twoPeople) };
  const cast = { nobody: clinic.visitor() };
  for (const [column, role] of Object.entries(roleOf)) {
    if (role) cast[column] = await clinic.visitor().signIn(people[column] ?? (await person(role)), { role });
  }
  // The strangers have a visit too, so that having one is not taken for having this one.
  await clinic.visit(cast.otherPatient, cast.otherDoctor, { startsIn: 200 * day });
  const stage = { clinic, cast, hoursUsed: 0 };

  /** `target` is what the path names, `subject` whose data it is, and `cast` the client for each column. */
  async function setUp(situation, column = 'nobody') {
    const [name, change] = situation.split(': ');
    const role = roleOf[column] ?? 'patient';
    const made = await situations[name](stage, { column, role, roles: everyRole ? roleNames : role });
    const scene = { role, fields: changes[change], freeTime: freeTime(stage), ...made };
    return { ...scene, cast: { ...cast, ...made.cast, nobody: clinic.visitor() } };
  }

  const ask = (route, scene, column) => scene.cast[column].send(...requestFor(route, scene));
  return { clinic, cast, setUp, ask };
}

const changes = {
  phone: { phone: '600 100 200' },
  email: { email: 'nowy@example.com' },
  name: { lastName: 'Zmieniona' },
  roles: { roles: ['patient', 'staff'] },
  active: { active: false },
};

const freeTime = (stage) => Date.UTC(2027, 2, 10) + stage.hoursUsed++ * hour;

async function slot(stage) {
  const start = freeTime(stage);
  return ok(await stage.cast.doctor.post('/slots', { start: instant(start), end: instant(start + hour), room }));
}

/** A visit, and a free slot to move it to. */
async function visit(stage, { startsIn = freeTime(stage) - stage.clinic.now() } = {}) {
  const { clinic, cast } = stage;
  const target = await clinic.visit(cast.patient, cast.doctor, { startsIn, minutes: 2 });
  await clinic.db.updateTable('visits').set({ room }).where('id', '=', target.id).execute();
  return { target, subject: cast.patient.id, slot: await slot(stage) };
}

const endLastVisit = ({ clinic }) => clinic.advance(2 * minute);

function underWay(stage) {
  endLastVisit(stage);
  return visit(stage, { startsIn: 0 });
}

/** A situation that follows from another by one more step. */
const followedBy = (situation, step) => async (stage, asker) => {
  const scene = await situation(stage, asker);
  await step(stage, scene.target);
  return scene;
};
const posting = (column, verb) => async (stage, visit) =>
  ok(await stage.cast[column].post(`/visits/${visit.id}/${verb}`));
const ended = followedBy(underWay, endLastVisit);

/** A new account, which takes over the column of its role. */
async function account({ clinic }, { column, role, roles }) {
  const target = await clinic.person(roles, { email: 'dom@example.com' });
  return { target, subject: target.id, cast: { [column]: await clinic.visitor().signIn(target, { role }) } };
}

const patientWith = (roles) =>
  followedBy(
    (stage) => account(stage, { column: 'patient', role: 'patient', roles }),
    (stage, { id }) =>
      stage.clinic.visit({ id }, stage.cast.doctor, { startsIn: freeTime(stage) - stage.clinic.now() }),
  );
const patient = patientWith('patient');
const doctor = async (stage) => ({
  ...(await account(stage, { column: 'doctor', role: 'doctor', roles: 'doctor' })),
  subject: undefined,
});

async function addFactors({ clinic: { db, services, now } }, { id }) {
  const secret = services.keys.encrypt(totpSecret, { id }, 'JBSWY3DPEHPK3PXP');
  await db.insertInto('totp_factors').values({ id, secret, confirmedAt: now(), lastStep: 0 }).execute();
  const key = { credentialId: id, credentialHash: id, publicKey: '', counter: 0, name: 'Phone', addedAt: now() };
  await db
    .insertInto('passkeys')
    .values({ ...key, id, userId: id })
    .execute();
  await db.updateTable('users').set({ hasSecondFactor: 1 }).where('id', '=', id).execute();
}

const created = async (answer) => ({ target: ok(await answer) });
const lateDays = { from: '2099-01-05', to: '2099-01-06' };

const situations = {
  '-': () => ({}),
  'new patient': () => ({}),
  'new inactive patient': () => ({ fields: { active: false } }),
  'new doctor': () => ({ fields: { roles: ['doctor'] } }),
  'new patient and admin': () => ({ fields: { roles: ['patient', 'admin'] } }),

  self: account,
  'self with factors': followedBy(account, addFactors),
  patient,
  'employed patient': patientWith(['patient', 'staff']),
  'patient with factors': followedBy(patient, addFactors),
  doctor,
  async "patient's passkey"(stage) {
    // The passkey has the id of its owner.
    return { ...(await followedBy(patient, addFactors)(stage)), subject: undefined };
  },
  async "patient's session"(stage) {
    const scene = await patient(stage);
    return { ...scene, target: ok(await scene.cast.patient.get('/me/sessions')).items[0] };
  },

  async 'audit entry'({ cast }) {
    ok(await cast.patient.get(`/users/${cast.patient.id}`));
    const { items } = ok(await cast.admin.get(`/audit?action=account.read&subjectId=${cast.patient.id}`));
    return { target: items[0], subject: cast.patient.id };
  },
  async alert({ clinic }) {
    const target = { id: randomUUID(), watch: randomUUID(), at: clinic.now(), kind: 'password_spraying' };
    await clinic.db.insertInto('alerts').values(target).execute();
    return { target };
  },
  'firewall rule': ({ cast }) => created(cast.admin.post('/firewall/rules', { kind: 'deny', range: '203.0.113.7' })),

  closure: ({ cast }) => created(cast.staff.post('/closures', lateDays)),
  async leave({ cast }) {
    const { target } = await created(cast.doctor.post(`/doctors/${cast.doctor.id}/leave`, lateDays));
    return { target: { ...target, doctorId: cast.doctor.id } };
  },
  async 'free slot'(stage) {
    const target = await slot(stage);
    return { target, slot: target };
  },
  async 'booked slot'(stage) {
    const target = { id: (await visit(stage)).target.slotId };
    return { target, slot: target };
  },
  async 'past slot'(stage) {
    const target = await stage.clinic.slot(stage.cast.doctor, { startsIn: -day - stage.hoursUsed++ * hour });
    return { target, slot: target };
  },

  upcoming: (stage) => visit(stage),
  cancelled: followedBy((stage) => visit(stage), posting('patient', 'cancel')),
  'under way': underWay,
  arrived: followedBy(underWay, posting('staff', 'arrival')),
  ended,
  missed: followedBy(ended, posting('doctor', 'no-show')),
  noted: followedBy(ended, async ({ cast }, { id }) =>
    ok(await cast.doctor.put(`/visits/${id}/note`, { text: 'Zdrowa.', baseVersion: 0 })),
  ),
  async displaced(stage) {
    const { clinic, cast } = stage;
    const away = await clinic.person('doctor');
    const target = await clinic.visit(cast.patient, away, { startsIn: freeTime(stage) - clinic.now() });
    ok(await cast.admin.patch(`/users/${away.id}`, { active: false }));
    return { target, subject: cast.patient.id };
  },
};
