import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { ok, tally } from '../../support/client.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

test('whoever looked keeps the name of that time, in the log, the trail and its export', async () => {
  const [member, admin] = [await clinic.as(memberRole), await clinic.as('admin', { lastName: 'Ciekawska' })];
  ok(await admin.get(`/users/${member.id}`));
  clinic.advance(1000);
  ok(await admin.patch(`/users/${admin.id}`, { lastName: 'Niewinna' }));
  clinic.advance(1000);
  ok(await admin.get(`/users/${member.id}`));

  const names = (entries) => entries.map(({ actor }) => actor.lastName);
  expect(names(await member.all('/me/access-log'))).toEqual(['Niewinna', 'Ciekawska']);
  const filter = `actorId=${admin.id}&action=account.read`;
  expect(names(await admin.all(`/audit?${filter}`))).toEqual(['Niewinna', 'Ciekawska']);
  expect((await admin.get(`/audit.csv?${filter}`)).text).toMatch(/Niewinna.*Ciekawska/s);
});

test.each([
  ['/audit?subjectId=ID', 'audit.read'],
  ['/audit?actorId=ID', 'audit.read'],
  ['/audit.csv?subjectId=ID', 'audit.exported'],
  ['/sessions?userId=ID', 'sessions.listed'],
  ['/sessions?limit=200', 'sessions.listed'],
])("an administrator's look at %s shows in that member's log", async (path, action) => {
  const [member, admin] = [await clinic.as(memberRole), await clinic.as('admin')];
  expect((await admin.get(path.replace('ID', member.id))).status).toBe(200);
  expect(await member.all('/me/access-log')).toMatchObject([{ action, actor: { role: 'admin' }, own: false }]);
});

test('sign-ins, failures and refusals are recorded, and can be filtered by time', async () => {
  clinic.advance(2000);
  const from = new Date(clinic.now()).toISOString();
  const client = await clinic.as(memberRole);
  await clinic.visitor().trySignIn({ ...client.user, password: 'wrong' });
  await client.get('/alerts');
  await client.delete('/session');
  clinic.advance(2000);
  const to = new Date(clinic.now()).toISOString();

  expect(await (await clinic.as('admin')).all(`/audit?from=${from}&to=${to}&limit=3`)).toMatchObject([
    { action: 'session.ended', actor: { id: client.id } },
    { action: 'request.refused', actor: { id: client.id }, detail: '403 forbidden GET /alerts' },
    { action: 'session.failed', subject: { id: client.id }, address: '127.0.0.1' },
    { action: 'session.started', actor: { id: client.id, role: memberRole } },
  ]);
});

test('the exported trail holds no formula, whether a spreadsheet splits it at commas or at semicolons', async () => {
  const names = ['=1+1', '+SUM(A1)', '-2', '@cmd', 'Anna;=HYPERLINK("x")', 'Żaneta, "Łęcka"'];
  for (const firstName of names) await clinic.as(memberRole, { firstName });

  const { text, headers } = await (await clinic.as('admin')).get('/audit.csv?action=session.started');

  const cells = parse(text, { bom: true }).flat();
  expect([...cells, ...text.split(';')].filter((cell) => /^[\s"]*[=+\-@]/.test(cell))).toEqual([]);
  expect(cells).toEqual(
    expect.arrayContaining([expect.stringMatching(/^'=1\+1 /), expect.stringMatching(/^Żaneta, "Łęcka" /)]),
  );
  expect(headers['content-disposition']).toContain('attachment');
});

test('while entries cannot be stored, no account is returned or changed', async () => {
  const clinic = await ownClinic();
  const member = await clinic.as(memberRole);
  const path = `/users/${member.id}`;
  const rename = (from, to) => clinic.db.schema.alterTable('audit_entries').renameColumn(from, to).execute();

  await rename('detail', 'out_of_reach');
  const answers = [await member.get(path), await member.patch(path, { phone: '600 100 200' })];
  await rename('out_of_reach', 'detail');

  expect(tally(answers)).toEqual({ '500 internal_error': 2 });
  expect(ok(await member.get(path))).not.toHaveProperty('phone');
});
