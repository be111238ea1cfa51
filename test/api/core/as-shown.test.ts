import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { ok } from '../../support/client.ts';
import { ownClinic } from '../../support/vitest.ts';

async function setUp() {
  const site = await ownClinic();
  const person = await site.person(memberRole, { email: 'first@example.com' });
  return { site, person, admin: await site.as('admin'), path: `/users/${person.id}` };
}

test('an invitation goes only to the address that its sender saw', async () => {
  const { site, admin, path } = await setUp();
  ok(await admin.patch(path, { email: 'second@example.com' }));
  const invitations = async () => (await site.mail()).filter(({ text }) => text.includes('/reset-password#'));

  const stale = await admin.post(`${path}/invitation`, { expectedEmail: 'first@example.com' });
  expect(stale.body).toMatchObject({ code: 'changed_meanwhile' });
  expect(await invitations()).toEqual([]);

  ok(await admin.post(`${path}/invitation`, { expectedEmail: 'second@example.com' }));
  expect(await invitations()).toMatchObject([{ to: [{ address: 'second@example.com' }] }]);
});

test('of two edits of one field as it was shown, one is refused', async () => {
  const { admin, path } = await setUp();
  const edit = (phone) => admin.patch(path, { phone, expected: { phone: null } });

  const answers = await Promise.all([edit('500000001'), edit('500000002')]);

  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(ok(await admin.get(path)).phone).toBe(answers.find(({ status }) => status === 200).body.phone);
});

test('roles that are out of date are not saved, and their order does not count', async () => {
  const { admin, path } = await setUp();
  ok(await admin.patch(path, { roles: [memberRole, 'admin'] }));

  expect((await admin.patch(path, { roles: ['admin'], expected: { roles: [memberRole] } })).status).toBe(409);
  ok(await admin.patch(path, { roles: ['admin'], expected: { roles: ['admin', memberRole], active: true } }));
});

test('what was shown is no change, to the access rule or to the audit trail', async () => {
  const { site, person, path } = await setUp();
  const owner = await site.visitor().signIn(person);

  ok(await owner.patch(path, { phone: '500000001', expected: { lastName: person.lastName, roles: [memberRole] } }));

  const entries = site.db.selectFrom('audit_entries').select('detail').where('action', '=', 'account.changed');
  expect(await entries.execute()).toEqual([{ detail: 'phone' }]);
});

test('a right and a wrong guess at a hidden profile get the same answer', async () => {
  const { site, path } = await setUp();
  const stranger = await site.as(memberRole);

  for (const email of ['first@example.com', 'wrong@example.com']) {
    expect((await stranger.patch(path, { expected: { email } })).status).toBe(404);
  }
});
