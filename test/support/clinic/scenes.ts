import { detailsOf } from '../../../src/server/clinic/requests/store.ts';
import { newReplyLink } from '../../../src/server/clinic/visits/reply-links.ts';
import { day, hour, instant, minute } from '../../../src/server/platform/clock.ts';
import { account, created, credentialsOf, followedBy } from '../access/steps.ts';
import { setColumns } from '../accounts.ts';
import { ok } from '../client.ts';
import { attach } from './files.ts';
import { series, strangersDetails, visitType } from './requests.ts';

/** The role that each column of the clinic's matrix signs in with. */
export const roleOf = {
  nobody: undefined,
  patient: 'patient',
  otherPatient: 'patient',
  doctor: 'doctor',
  otherDoctor: 'doctor',
  staff: 'staff',
  admin: 'admin',
};

export const room = 'Gabinet-17';
export const stageSettings = {
  CLINIC_DOCTORS_OPEN_RECORDS: 'true',
  CLINIC_MAX_OPEN_BOOKINGS: '0',
  CLINIC_PUBLIC_BOOKING: 'true',
};

/** For the fuzzer, which sets each scene up many times. */
export const quickSettings = { CLINIC_BOOKING_HORIZON_DAYS: '7' };

export const castFields = { specialty: 'Wenerologia' };

/** Where accounts hold every role, whose account a column uses: under another role, each is a stranger to their own visit. */
export const doubles = { otherPatient: 'doctor', otherDoctor: 'patient', staff: 'patient', admin: 'doctor' };

/** The strangers have a visit too, so that having one is not taken for having this one. */
export const furnish = ({ clinic, cast }) => clinic.visit(cast.otherPatient, cast.otherDoctor, { startsIn: 200 * day });

const onPastDay = (stage) => Date.UTC(2027, 1, 28) - stage.hoursUsed++ * hour - stage.clinic.now();

async function slot(stage) {
  const start = stage.freeTime();
  return ok(await stage.cast.doctor.post('/slots', { start: instant(start), end: instant(start + hour), room }));
}

/** A visit, and a free slot to move it to. */
async function visit(stage, { startsIn = stage.freeTime() - stage.clinic.now() } = {}) {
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

const posting = (column, verb) => async (stage, visit) =>
  ok(await stage.cast[column].post(`/visits/${visit.id}/${verb}`));
const ended = followedBy(underWay, endLastVisit);

const patientWith = (roles) =>
  followedBy(
    (stage) => account(stage, { column: 'patient', role: 'patient', roles }),
    (stage, { id }) =>
      stage.clinic.visit({ id }, stage.cast.doctor, { startsIn: stage.freeTime() - stage.clinic.now() }),
  );
const patient = patientWith('patient');
const doctor = async (stage) => ({
  ...(await account(stage, { column: 'doctor', role: 'doctor', roles: 'doctor' })),
  subject: undefined,
});

const twoSlots = async (stage) => ({
  slot: await slot(stage),
  secondSlot: await slot(stage),
  subject: stage.cast.patient.id,
});

/** Each waits for a doctor of their own, so that no other scene's slot is held for them. */
async function inLine(stage) {
  const scene = await account(stage, { column: 'patient', role: 'patient', roles: 'patient' });
  const awaited = await stage.clinic.person('doctor', castFields);
  return { ...scene, awaited, place: ok(await scene.cast.patient.post('/waitlist', { doctorId: awaited.id })) };
}

async function withOffer(stage) {
  const scene = await inLine(stage);
  await stage.clinic.slot(scene.awaited);
  return scene;
}

const theirPlace = (situation) => async (stage) => {
  const scene = await situation(stage);
  return { ...scene, target: scene.place };
};

/** Earlier scenes' requests lapse and are forgotten, so that no limit is the reason for a refusal. */
async function timeToAskFor(stage) {
  const { db } = stage.clinic;
  await db.updateTable('requests').set({ expiresAt: 0 }).execute();
  await db.deleteFrom('allowances').execute();
  return { slot: await slot(stage) };
}

async function unconfirmedRequest(stage) {
  const { clinic } = stage;
  const { slot } = await timeToAskFor(stage);
  const { id } = ok(await clinic.visitor().post('/public/requests', { ...strangersDetails, slotId: slot.id }));
  const request = await clinic.db.selectFrom('requests').selectAll().where('id', '=', id).executeTakeFirst();
  return { slot, target: { id, code: detailsOf(clinic.services, request).code } };
}

const ofPatient = credentialsOf(patient);
const lateDays = { from: '2099-01-05', to: '2099-01-06' };

const fileBy = (who) => async (stage) => {
  const scene = await domainSituations.upcoming(stage);
  return { ...scene, ...(await created(attach(stage.cast[who], scene.target))) };
};

const withFields = (fields) => async (stage) => ({ ...(await patient(stage)), fields });

const bornOn = (birthDate) =>
  followedBy(patient, async ({ cast }, { id }) => ok(await cast.staff.patch(`/users/${id}`, { birthDate })));
const child = followedBy(patient, ({ clinic }, target) => setColumns(clinic, target, { birthDate: '2015-05-05' }));

/** `second` is the guardian or the duplicate. */
const withSecond =
  (situation, roles = ['patient']) =>
  async (stage) => ({
    ...(await situation(stage)),
    second: await stage.clinic.person(roles),
  });
const joined = (situation, column, verb, field) => async (stage) => {
  const scene = await withSecond(situation)(stage);
  ok(
    await { ...stage.cast, ...scene.cast }[column].post(`/users/${scene.target.id}/${verb}`, {
      [field]: scene.second.id,
    }),
  );
  return scene;
};

const byVideo = (situation) => followedBy(situation, ({ clinic }, visit) => clinic.setMode(visit, 'video'));

/** Both have joined, and `seat` is that of one of them. */
const seatOf = (column) => async (stage) => {
  await stage.clinic.db.deleteFrom('allowances').execute();
  const scene = await byVideo(underWay)(stage);
  const [path, seats] = [`/visits/${scene.target.id}/call`, {}];
  for (const who of ['patient', 'doctor']) seats[who] = ok(await stage.cast[who].post(path, {})).seat;
  return { ...scene, seat: seats[column], key: ok(await stage.cast.doctor.get(`${path}/${seats.doctor}`)).other.key };
};

export const domainSituations = {
  'by video': byVideo(underWay),
  'by video, days ahead': byVideo((stage) => visit(stage)),
  'by video, over': byVideo((stage) => visit(stage, { startsIn: onPastDay(stage) })),
  'by video, cancelled': byVideo(followedBy(underWay, posting('staff', 'cancel'))),
  "doctor's seat": seatOf('doctor'),
  "patient's seat": seatOf('patient'),

  "patient's identity": withFields({ sex: 'female' }),
  death: withFields({ diedOn: '2027-02-27' }),
  duplicate: withSecond(patient),
  'employed duplicate': withSecond(patient, ['patient', 'staff']),
  merged: joined(patient, 'staff', 'merge', 'duplicateId'),
  'adult and a friend': withSecond(patient),
  'child and a parent': withSecond(child),
  'named guardian': joined(patient, 'patient', 'guardians', 'guardianId'),
  'linked parent': joined(child, 'staff', 'guardians', 'guardianId'),
  'corrected age': bornOn('2015-05-05'),

  'new doctor': () => ({ fields: { roles: ['doctor'] } }),
  patient,
  'employed patient': patientWith(['patient', 'staff']),
  'patient with factors': ofPatient.withFactors,
  "patient's passkey": ofPatient.passkey,
  "patient's session": ofPatient.session,
  doctor,

  closure: ({ cast }) => created(cast.staff.post('/closures', lateDays)),
  async leave({ cast }) {
    const { target } = await created(cast.doctor.post(`/doctors/${cast.doctor.id}/leave`, lateDays));
    return { target: { ...target, doctorId: cast.doctor.id } };
  },
  async 'coming hours'(stage) {
    const scene = await doctor(stage);
    const validFrom = lateDays.from;
    ok(await scene.cast.doctor.put(`/doctors/${scene.target.id}/hours`, { weekly: [], validFrom }));
    return { ...scene, target: { ...scene.target, validFrom } };
  },
  'visit type': (stage) => created(stage.cast.staff.post('/visit-types', visitType(stage))),
  'two free slots': twoSlots,
  async 'free slot'(stage) {
    const target = await slot(stage);
    return { target, slot: target };
  },
  async 'booked slot'(stage) {
    const target = { id: (await visit(stage)).target.slotId };
    return { target, slot: target };
  },
  async 'past slot'(stage) {
    const target = await stage.clinic.slot(stage.cast.doctor, { startsIn: onPastDay(stage) });
    return { target, slot: target };
  },

  upcoming: (stage) => visit(stage),
  cancelled: followedBy((stage) => visit(stage), posting('patient', 'cancel')),
  'under way': underWay,
  arrived: followedBy(underWay, posting('staff', 'arrival')),
  ended,
  'of a past day': (stage) => visit(stage, { startsIn: onPastDay(stage) }),
  'entered afterwards': followedBy(
    (stage) => visit(stage, { startsIn: onPastDay(stage) }),
    ({ clinic }, { id }) =>
      clinic.db.updateTable('visits').set({ bookedAt: clinic.now() }).where('id', '=', id).execute(),
  ),
  'finished early': followedBy(underWay, posting('doctor', 'finish')),
  finished: followedBy(ended, posting('doctor', 'finish')),
  drafted: followedBy(underWay, async ({ cast }, { id }) =>
    ok(await cast.doctor.put(`/visits/${id}/note/draft`, { text: 'Zdr', baseVersion: 0 })),
  ),
  async series(stage) {
    const scene = await twoSlots(stage);
    const wish = { ...series({ ...scene, ...stage }), reason: 'Kaszel' };
    const [target] = ok(await stage.cast.patient.post('/visit-series', wish)).items;
    return { target, subject: scene.subject, slot: await slot(stage) };
  },
  missed: followedBy(ended, posting('doctor', 'no-show')),
  noted: followedBy(ended, async ({ cast }, { id }) =>
    ok(await cast.doctor.put(`/visits/${id}/note`, { text: 'Zdrowa.', baseVersion: 0 })),
  ),
  retracted: followedBy(ended, async ({ cast }, { id }) => {
    ok(await cast.doctor.put(`/visits/${id}/note`, { text: 'Zdrowa.', baseVersion: 0 }));
    ok(await cast.doctor.post(`/visits/${id}/note/retract`, { reason: 'Inny pacjent' }));
  }),
  "doctor's file": fileBy('doctor'),
  "patient's file": fileBy('patient'),
  scan: fileBy('staff'),
  'retracted file': followedBy(fileBy('patient'), async ({ cast }, { id }) =>
    ok(await cast.patient.post(`/attachments/${id}/retract`, { reason: 'Nie ten plik' })),
  ),
  async shared(stage) {
    const scene = await patient(stage);
    ok(
      await scene.cast.patient.post(`/users/${scene.target.id}/record-grants`, { doctorId: stage.cast.otherDoctor.id }),
    );
    return scene;
  },
  'note template': ({ cast }) =>
    created(cast.doctor.post('/me/note-templates', { name: 'Kontrola', text: 'Bez zmian.' })),
  async fact(stage) {
    const scene = await patient(stage);
    return {
      ...scene,
      ...(await created(stage.cast.doctor.post(`/users/${scene.target.id}/facts`, { kind: 'allergy', text: 'Pyłki' }))),
    };
  },
  async displaced(stage) {
    const { clinic, cast } = stage;
    const away = await clinic.person('doctor');
    const target = await clinic.visit(cast.patient, away, { startsIn: stage.freeTime() - clinic.now() });
    ok(await cast.admin.patch(`/users/${away.id}`, { active: false }));
    return { target, subject: cast.patient.id };
  },

  'place in line': theirPlace(inLine),
  offer: theirPlace(withOffer),
  'patient with an offer': withOffer,

  'oneself as the doctor': () => ({ fields: { self: true } }),
  'made-up link': () => ({ target: { token: 'made-up' } }),
  async reminded(stage) {
    const link = await newReplyLink(stage.clinic.services, (await visit(stage)).target, 'email', stage.cast.patient.id);
    return { target: { token: link.split('#')[1] } };
  },
  async feed({ cast }) {
    const { url } = ok(await cast.doctor.post('/me/calendar-feed'));
    return { target: { token: url.split('/').at(-2) } };
  },

  'time to ask for': timeToAskFor,
  'unconfirmed request': unconfirmedRequest,
  request: followedBy(unconfirmedRequest, async ({ clinic }, { id, code }) =>
    ok(await clinic.visitor().post(`/public/requests/${id}/confirm`, { code })),
  ),
};
