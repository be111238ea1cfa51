import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatKeyFile, generateKey } from '../../../src/server/platform/keys/key-file.ts';
import { ok } from '../../support/client.ts';
import { addRecords, secrets } from '../../support/clinic/records.ts';
import { runCommand } from '../../support/command.ts';
import { searchEverywhere } from '../../support/holding.ts';
import { ownClinic } from '../../support/vitest.ts';

test('the database, its journal, the log and a backup hold nothing that is to be encrypted', async () => {
  const clinic = await ownClinic();
  const { totpSecret } = await addRecords(clinic);
  const holding = await searchEverywhere(clinic);

  for (const secret of [...Object.values(secrets), totpSecret]) expect(holding(secret), secret).toEqual([]);
  // The same search does find what is stored readable, except in the backup.
  expect(holding('ewa@example.com')).toContain(clinic.database.url ? 'rows' : 'clinic.sqlite-wal');
  expect(holding('ewa@example.com')).not.toContain('backup');
});

test('a wrong or missing key stops the start, and none is generated', async () => {
  const clinic = await ownClinic();
  const { readBack, written } = await addRecords(clinic);
  await clinic.stop();
  const path = join(clinic.dataDir, 'keys.json');
  const [right, wrong] = [readFileSync(path), formatKeyFile([generateKey(1)])];

  writeFileSync(path, wrong);
  await expect(clinic.open()).rejects.toThrow(/does not hold key 1 of this database/);
  expect(readFileSync(path, 'utf8')).toBe(wrong);

  rmSync(path);
  const { code, stderr } = await runCommand(['start'], clinic.settings);
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/^The key file .* is missing; .*\.\n$/) });
  expect(existsSync(path)).toBe(false);

  writeFileSync(path, right);
  await clinic.open();
  expect(ok(await readBack()).text).toBe(written);
});
