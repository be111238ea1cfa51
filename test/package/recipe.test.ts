// Follows docs/extending.md in a copy of the project.
import { execFile } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { ok } from '../support/client.ts';

const checkout = join(import.meta.dirname, '../..');
const copy = realpathSync(mkdtempSync(join(tmpdir(), 'clinic-recipe-')));
afterAll(() => rmSync(copy, { recursive: true, force: true }));
for (const path of ['src', 'scripts', 'test/support', 'docs', 'package.json', 'tsconfig.json', 'tsconfig.base.json'])
  cpSync(join(checkout, path), join(copy, path), { recursive: true });
symlinkSync(join(checkout, 'node_modules'), join(copy, 'node_modules'), 'junction');

const read = (path) => readFileSync(join(copy, path), 'utf8');
function write(path, text) {
  mkdirSync(dirname(join(copy, path)), { recursive: true });
  writeFileSync(join(copy, path), text);
}

const recipe = read('docs/extending.md');
for (const [, path, text] of recipe.matchAll(/```tsx?\n\/\/ (\S+)\n(.*?)```/gs)) write(path, text);
for (const [, path, changes] of recipe.matchAll(/^# (src\S+)\n((?:[ +].*\n)+)/gm)) {
  for (const [, after, added] of changes.matchAll(/^ (.*\n)\+(.*\n)/gm))
    write(path, read(path).replace(after, after + added));
}

/** What the command complains of; empty if it passes. */
const complaintsOf = (...args) =>
  promisify(execFile)('npx', args, { cwd: copy }).then(
    () => '',
    ({ stdout, stderr }) => stdout + stderr,
  );
const typeErrors = (side) => complaintsOf('tsc', '--noEmit', '-p', side === 'web' ? 'src/web' : '.');

test('the recipe adds four lines to other files, type-checks and keeps the layers', async () => {
  expect(recipe.match(/^\+/gm)).toHaveLength(4);
  expect(await typeErrors('server')).toBe('');
  expect(await typeErrors('web')).toBe('');
  expect(await complaintsOf('tsx', 'scripts/structure/check.ts')).toBe('');
});

test.each([
  ['its part of the record', 'server', 'allergies/feature.ts', /record: \{.*\n {2}\},/s, ''],
  ['its jobs', 'server', 'allergies/feature.ts', 'jobs: [],', ''],
  ['a rule', 'server', 'allergies/feature.ts', 'allow: actsForThem,', ''],
  [
    'the encryption',
    'server',
    'allergies/feature.ts',
    'keys.encrypt(allergyName, row, body.name)',
    'keys && body.name',
  ],
  ['the backup of a table', 'server', 'allergies/tables.ts', "backup: 'kept', ", ''],
  ['an encrypted column', 'server', 'allergies/tables.ts', ', encrypted: { name: allergyName }', ''],
  ['the words for its audit actions', 'web', 'allergies/feature.ts', /auditWords.*/, ''],
])('leaving out %s is a type error', async (_, side, file, part, rest) => {
  const path = `src/${side}/clinic/${file}`;
  const whole = read(path);
  onTestFinished(() => write(path, whole));
  write(path, whole.replace(part, rest));

  expect(await typeErrors(side)).toMatch(/error TS(2322|2345|2739|2741)/);
});

test('the resource is guarded, logged, watched, exported, and known to rotation and backups', async () => {
  const { startClinic } = await import(join(copy, 'test/support/clinic.ts'));
  const clinic = await startClinic({ CLINIC_ALERT_PATIENTS_PER_HOUR: '2' }, { at: '2027-03-01T09:00:00Z' });
  onTestFinished(() => clinic.close());
  const [patient, other, doctor] = [await clinic.as('patient'), await clinic.as('patient'), await clinic.as('doctor')];
  const allergiesOf = ({ id }) => `/users/${id}/allergies`;
  for (const person of [patient, other]) await clinic.visit(person, doctor);

  expect((await patient.post(allergiesOf(patient), { name: 'Orzechy' })).status).toBe(201);
  expect((await other.get(allergiesOf(patient))).status).toBe(404);
  expect(await doctor.all(allergiesOf(patient))).toMatchObject([{ name: 'Orzechy' }]);
  expect(await doctor.all(allergiesOf(other))).toEqual([]);

  expect(await patient.all('/me/access-log?othersOnly=true')).toContainEqual(
    expect.objectContaining({ action: 'allergies.read' }),
  );
  await clinic.runJobs('seal audit trail');
  expect(await (await clinic.as('admin')).all('/alerts')).toMatchObject([{ kind: 'mass_record_access' }]);
  expect(ok(await patient.get('/me/export')).entry.map(({ resource }) => resource.code?.text)).toContain('Orzechy');
  const { encryptedColumns, backupFates } = clinic.services.schema;
  expect(encryptedColumns).toContainEqual(expect.objectContaining({ name: 'allergies.name' }));
  expect(backupFates.allergies).toBe('kept');
});
