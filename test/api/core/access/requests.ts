import { instant } from '../../../../src/server/platform/clock.ts';
import { strongPassword } from '../../../support/clinic.ts';

const credential = (response) => ({ id: 'AAAA', rawId: 'AAAA', type: 'public-key', response });
const newPassword = 'akordeon-latarnia-sowa-4418';
const dayOf = (time) => instant(time).slice(0, 10);

/** A well-formed body for each route that takes one, so that only access can be the reason for a refusal. */
const bodies = {
  'POST /session': ({ target, role }) => ({ login: target.login, password: strongPassword, role }),
  'POST /session/passkey': () => ({
    passkey: credential({ clientDataJSON: 'AAAA', authenticatorData: 'AAAA', signature: 'AAAA' }),
  }),
  'POST /session/refresh': () => ({}),
  'POST /session/confirm': () => ({ password: strongPassword }),
  'PUT /me/password': () => ({ currentPassword: strongPassword, newPassword }),
  'POST /password-links': () => ({ login: 'anyone' }),
  'POST /password-links/redeem': () => ({ token: 'made-up', newPassword }),
  'POST /me/totp/confirm': () => ({ code: '000000' }),
  'POST /me/passkeys': () => ({
    name: 'Phone',
    passkey: credential({ clientDataJSON: 'AAAA', attestationObject: 'AAAA' }),
  }),
  'POST /users': ({ fields }) => ({ firstName: 'Nowa', lastName: 'Osoba', roles: ['patient'], ...fields }),
  'POST /users/search': ({ target }) => ({ q: target.lastName }),
  'POST /users/duplicates': ({ target }) => ({ firstName: target.firstName, lastName: target.lastName }),
  'PATCH /users/:id': ({ fields }) => fields,
  'POST /firewall/rules': () => ({ kind: 'deny', range: '203.0.113.0/24' }),
  'POST /slots': ({ target, freeTime }) => ({
    doctorId: target.id,
    start: instant(freeTime),
    end: instant(freeTime + 600_000),
  }),
  'PUT /doctors/:id/hours': () => ({ weekly: [{ weekday: 1, from: '09:00', to: '10:00', minutes: 60 }] }),
  'POST /doctors/:id/leave': () => ({ from: '2099-07-05', to: '2099-07-16' }),
  'POST /closures': () => ({ from: '2099-08-03', to: '2099-08-04' }),
  'POST /visits': ({ slot, cast }) => ({ slotId: slot.id, patientId: cast.patient.id }),
  'POST /visits/:id/move': ({ slot }) => ({ slotId: slot.id }),
  'POST /doctors/:id/reveal-day': ({ target }) => ({ date: dayOf(target.startsAt) }),
  'POST /rebookings/reveal': () => ({}),
  'PUT /visits/:id/note': () => ({ text: 'Zdrowa.', baseVersion: 0 }),
  'PUT /visits/:id/note/draft': () => ({ text: 'Zdr', baseVersion: 0 }),
};

/** The method, path, body and headers with which `route` is asked about a scene. */
export function requestFor(route, scene) {
  const [method, template] = route.split(' ');
  const { target = {} } = scene;
  const id = template.startsWith('/doctors') ? (target.doctorId ?? target.id) : target.id;
  const path = template.replace(':id', id).replace(':leaveId', target.id);
  if (route === 'GET /me/schedule') return [method, `${path}?from=${dayOf(scene.freeTime)}`];
  if (route.startsWith('POST /patients/import')) {
    const list = 'First name,Last name,Date of birth\nIwona,Wgrana,1990-03-01\n';
    return [method, path, Buffer.from(list), { 'content-type': 'text/csv' }];
  }
  return [method, path, bodies[route]?.(scene)];
}
