import { memberRole } from '../../../src/contract/domain/roles.ts';
import { domainBodies, unusualRequest } from '../clinic/requests.ts';
import { strongPassword } from '../clinic.ts';
import { logo } from '../logo.ts';

const credential = (response) => ({ id: 'AAAA', rawId: 'AAAA', type: 'public-key', response });
let houseNumber = 0;
const newPassword = 'akordeon-latarnia-sowa-4418';

/** A well-formed body for each route that takes one, so that only access can be the reason for a refusal. */
const bodies = {
  'POST /session': ({ target, role }) => ({ login: target.login, password: strongPassword, role }),
  'POST /session/passkey': () => ({
    passkey: credential({ clientDataJSON: 'AAAA', authenticatorData: 'AAAA', signature: 'AAAA' }),
  }),
  'POST /session/refresh': () => ({}),
  'POST /session/confirm': () => ({ password: strongPassword }),
  'POST /session/unlock': () => ({ password: strongPassword }),
  'POST /sso/start': () => ({ purpose: 'sign_in', secretHash: '0'.repeat(64) }),
  'POST /session/sso': () => ({ query: '?state=made-up', secret: 'made-up' }),
  'PUT /me/sso-link': () => ({ query: '?state=made-up', secret: 'made-up' }),
  'PUT /me/password': () => ({ currentPassword: strongPassword, newPassword }),
  'POST /password-links': () => ({ login: 'anyone' }),
  'POST /password-links/redeem': () => ({ token: 'made-up', newPassword }),
  'POST /me/totp/confirm': () => ({ code: '000000' }),
  'POST /me/passkeys': () => ({
    name: 'Phone',
    passkey: credential({ clientDataJSON: 'AAAA', attestationObject: 'AAAA' }),
  }),
  'POST /users': ({ fields }) => ({ firstName: 'Nowa', lastName: 'Osoba', roles: [memberRole], ...fields }),
  'POST /users/search': ({ target }) => ({ q: target.lastName }),
  'POST /users/duplicates': ({ target }) => ({ firstName: target.firstName, lastName: target.lastName }),
  'PATCH /users/:id': ({ fields }) => fields,
  'POST /firewall/rules': () => ({ kind: 'deny', range: '203.0.113.0/24' }),
  'POST /email-links/redeem': () => ({ token: 'made-up' }),
  'PATCH /settings': () => ({ CLINIC_ADDRESS: `ul. Próbna ${++houseNumber}` }),
  'POST /checks/message': () => ({ channel: 'email', to: 'proba@example.com' }),
  ...domainBodies,
};

/** The method, path, body and headers with which `route` is asked about a scene. */
export function requestFor(route, scene) {
  const [method, path] = route.split(' ');
  if (route === 'PUT /logo') return [method, path, logo, { 'content-type': 'image/png' }];
  if (route === 'POST /sso/logout')
    return [method, path, Buffer.from('logout_token=x'), { 'content-type': 'application/x-www-form-urlencoded' }];
  const usual = () => [path.replace(/:(id|version)\b/, scene.target?.id), bodies[route]?.(scene)];
  return [method, ...(unusualRequest(route, scene) ?? usual())];
}
