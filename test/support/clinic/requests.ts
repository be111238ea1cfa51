import { day, instant } from '../../../src/server/platform/clock.ts';
import { pdf } from './files.ts';

const dayOf = (time) => instant(time).slice(0, 10);

export const visitType = ({ cast }) => ({
  name: 'Konsultacja',
  minutes: 30,
  mode: 'in_person',
  doctorIds: [cast.doctor.id],
});

/** The second visit is put at a slot of the scene, as the time a week on belongs to another scene. */
export const series = ({ slot, secondSlot, cast }) => ({
  slotId: slot.id,
  patientId: cast.patient.id,
  count: 2,
  everyWeeks: 1,
  instead: [{ date: dayOf(Date.parse(slot.start) + 7 * day), slotId: secondSlot.id }],
});

export const strangersDetails = {
  firstName: 'Nina',
  lastName: 'Nieznajoma',
  birthDate: '1991-04-05',
  email: 'nina@example.com',
  confirmBy: 'email',
  acceptsPrivacyNotice: true,
};

const withToken = ({ target }) => ({ token: target.token });

/** A well-formed body for each of the clinic's routes that takes one. */
export const domainBodies = {
  'POST /slots': ({ target, freeTime }) => ({
    doctorId: target.id,
    start: instant(freeTime),
    end: instant(freeTime + 600_000),
  }),
  'PUT /doctors/:id/hours': () => ({ weekly: [{ weekday: 1, from: '09:00', to: '10:00', minutes: 60 }] }),
  'POST /doctors/:id/leave': () => ({ from: '2099-07-05', to: '2099-07-16' }),
  'POST /closures': () => ({ from: '2099-08-03', to: '2099-08-04' }),
  'POST /visits': ({ slot, cast }) => ({ slotId: slot.id, patientId: cast.patient.id }),
  'POST /visit-types': visitType,
  'PUT /visit-types/:id': visitType,
  'POST /visit-series': series,
  'POST /visits/unscheduled': ({ target, cast, freeTime }) => ({
    patientId: target.id,
    doctorId: cast.doctor.id,
    minutes: 10,
    start: instant(freeTime),
  }),
  'PUT /visits/:id/reason': () => ({ reason: 'Kaszel' }),
  'POST /waitlist': ({ target, cast }) => ({ patientId: target.id, doctorId: cast.otherDoctor.id }),
  'POST /waitlist/:id/decline': () => ({}),
  'POST /me/patients/search': ({ target }) => ({ q: target.lastName }),
  'POST /desk/calendar': ({ target }) => ({ date: dayOf(target.startsAt) }),
  'POST /visits/:id/move': ({ slot }) => ({ slotId: slot.id }),
  'POST /doctors/:id/reveal-day': ({ target }) => ({ date: dayOf(target.startsAt) }),
  'POST /setup/doctor': ({ fields }) => ({
    firstName: 'Nowy',
    lastName: 'Lekarz',
    weekly: [{ weekday: 1, from: '09:00', to: '10:00', minutes: 60 }],
    ...fields,
  }),
  'POST /public/replies/read': withToken,
  'POST /public/replies/confirm': withToken,
  'POST /public/replies/cancel': withToken,
  'POST /public/requests': ({ slot }) => ({ ...strangersDetails, slotId: slot.id }),
  'POST /public/requests/:id/confirm': ({ target }) => ({ code: target.code }),
  'POST /requests/:id/accept': ({ cast }) => ({ patientId: cast.patient.id }),
  'POST /rebookings/reveal': () => ({}),
  'PUT /visits/:id/note': () => ({ text: 'Zdrowa.', baseVersion: 0 }),
  'POST /visits/:id/note/retract': () => ({ reason: 'Inny pacjent' }),
  'POST /users/:id/record-grants': ({ cast }) => ({ doctorId: cast.otherDoctor.id }),
  'POST /users/:id/record-openings': () => ({ ground: 'emergency' }),
  'PATCH /users/:id/file': ({ fields }) => ({ city: 'Zmyślone', mayBeInformed: ['Jan Próbny'], ...fields }),
  'POST /users/:id/guardians': ({ second }) => ({ guardianId: second.id }),
  'POST /users/:id/confirm-age': () => ({ birthDate: '2015-05-05' }),
  'POST /users/:id/merge-preview': ({ second }) => ({ duplicateId: second.id }),
  'POST /users/:id/merge': ({ second }) => ({ duplicateId: second.id }),
  'POST /users/:id/disclosures': () => ({ way: 'printout', recipient: 'Pacjent' }),
  'POST /visits/:id/call': () => ({}),
  'PUT /visits/:id/call/:seat': () => ({ signal: null }),
  'POST /visits/:id/call/:seat/admit': ({ key }) => ({ key }),
  'POST /visits/:id/contact-attempts': () => ({ outcome: 'no_answer' }),
  'POST /icd10/search': () => ({ q: 'J0' }),
  'POST /me/note-templates': () => ({ name: 'Kontrola', text: 'Bez zmian.' }),
  'PUT /me/note-templates/:id': () => ({ name: 'Kontrola', text: 'Poprawa.' }),
  'POST /users/:id/facts': () => ({ kind: 'allergy', text: 'Penicylina' }),
  'POST /users/:id/none-known': () => ({ kind: 'condition' }),
  'POST /attachments/:id/retract': () => ({ reason: 'Inny pacjent' }),
  'POST /facts/:id/retract': () => ({ reason: 'Inny pacjent' }),
  'PUT /visits/:id/note/draft': () => ({ text: 'Zdr', baseVersion: 0 }),
};

/** The path, body and headers for the routes that need more than the target's id and a JSON body. */
export function unusualRequest(route, scene) {
  const [, path] = route.split(' ');
  const { target = {} } = scene;
  if (path.startsWith('/doctors/')) {
    return [
      path
        .replace(':id', target.doctorId ?? target.id)
        .replace(':leaveId', target.id)
        .replace(':validFrom', target.validFrom),
      domainBodies[route]?.(scene),
    ];
  }
  if (path.startsWith('/calendar-feeds/')) return [path.replace(':token', target.token)];
  if (route === 'GET /desk/day') return [`${path}?date=${dayOf(target.startsAt)}`];
  if (route === 'GET /me/schedule') return [`${path}?from=${dayOf(scene.freeTime)}`];
  if (path.endsWith('/:doctorId'))
    return [path.replace(':id', target.id).replace(':doctorId', scene.cast.otherDoctor.id)];
  if (/:(guardian|duplicate)Id$/.test(path)) return [path.replace(':id', target.id).replace(/:\w+$/, scene.second.id)];
  if (path.includes(':seat'))
    return [path.replace(':id', target.id).replace(':seat', scene.seat), domainBodies[route]?.(scene)];
  if (route === 'POST /visits/:id/attachments')
    return [path.replace(':id', target.id), pdf(), { 'content-type': 'application/pdf' }];
  if (route === 'POST /icd10/import') return [path, Buffer.from('J00,Przeziębienie\n'), { 'content-type': 'text/csv' }];
  if (route.startsWith('POST /patients/import')) {
    const list = 'First name,Last name,Date of birth\nIwona,Wgrana,1990-03-01\n';
    return [path, Buffer.from(list), { 'content-type': 'text/csv' }];
  }
}
