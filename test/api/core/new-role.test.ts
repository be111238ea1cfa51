import { afterAll, expect, test, vi } from 'vitest';
import * as listed from '../../../src/contract/domain/roles.ts';
import { ok } from '../../support/client.ts';

const { memberRole } = listed;
const roleBits = { ...listed.roleBits, courier: 2 * Math.max(...Object.values(listed.roleBits)) };

// Test files share their modules, so this one loads the server afresh, and leaves nothing of that behind.
vi.resetModules();
vi.doMock('../../../src/contract/domain/roles.ts', () => ({ ...listed, roleBits }));
const { ownClinic } = await import('../../support/vitest.ts');
afterAll(() => {
  vi.doUnmock('../../../src/contract/domain/roles.ts');
  vi.resetModules();
});

test('a role that is added to the list is stored, found and signed in, and may do only what everyone may', async () => {
  const clinic = await ownClinic();
  const admin = await clinic.as('admin');
  const roles = Object.keys(roleBits);
  const { user } = ok(await admin.post('/users', { lastName: 'Wszechstronna', roles }));
  const courier = await clinic.as('courier');
  const holders = async (role) => ok(await admin.post('/users/search', { q: '', role })).items.map(({ id }) => id);

  expect(user.roles).toEqual(roles);
  expect((await holders('courier')).sort()).toEqual([user.id, courier.id].sort());
  expect(await holders(memberRole)).toEqual([user.id]);
  expect(ok(await courier.get('/me/sessions')).items).toMatchObject([{ role: 'courier' }]);
  expect((await courier.get(`/users/${user.id}`)).status).toBe(404);
  expect((await courier.post('/users/search', { q: '' })).status).toBe(403);
});

test('it has an allow list of its own, and by default needs a second factor', async () => {
  const clinic = await ownClinic({ CLINIC_IP_ALLOW_COURIER: '192.0.2.1', CLINIC_TRUSTED_PROXIES: '127.0.0.1' });
  const person = await clinic.person('courier');
  const from = (ip) => clinic.visitor({ headers: { 'x-forwarded-for': ip } }).trySignIn(person);

  expect((await from('192.0.2.2')).outcome).toBe('403 address_blocked');
  expect(ok(await from('192.0.2.1')).mustSetUpSecondFactor).toBe(true);
});
