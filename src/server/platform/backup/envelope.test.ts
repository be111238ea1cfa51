import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test } from 'vitest';
import { formatKeyFile } from '../keys/key-file.ts';
import { unseal } from './envelope.ts';

// Written under a key of zeros. Never regenerate it: it stands for the backups that clinics already have.
const version1 = Buffer.from(
  `eyJmb3JtYXQiOiJ2aXJ0dWFsLWNsaW5pYy1iYWNrdXAiLCJ2ZXJzaW9uIjoxLCJzYWx0IjoibmtydEVZVW13bzRsVnpSL01ra1c5cVR4M3MyaG
  JPbWFyYkdCUnNhSmQ4WT0iLCJrZXlzIjpbeyJpZCI6MSwiY2hlY2tzdW0iOiJhMzk2Zjg2MjUwNTNiYzI4YzY1ZDdjZDg1ZDJhNzMyYmM5MTUx
  NjdkNmJhMTZjYTQwNTQ5OGRiNGU1MTRiYzYwIn1dfQoAAAAS7w9iXDFqoe/SX7T593dkVPsk8zsQzLOyJaCsseQpA8zKagAAABRmOSvMaCQ/g3
  L5Z0O3yGOURIcp3Sq6/GPzU1TTNidoEIyNZ1YAAAAArH4qgGpy2CxQCnalohvcaQ==`,
  'base64',
);

async function valuesIn(bytes) {
  const folder = mkdtempSync(join(tmpdir(), 'clinic-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'keys'), formatKeyFile([{ id: 1, secret: Buffer.alloc(32).toString('base64') }]));
  writeFileSync(join(folder, 'backup'), bytes);
  const file = await open(join(folder, 'backup'));
  return Readable.from(unseal(join(folder, 'keys'), file))
    .toArray()
    .finally(() => file.close());
}

test('a backup in format 1 still opens', async () => {
  expect(await valuesIn(version1)).toEqual([{ rows: 1 }, ['Żółć']]);
});

test('opening a backup sets no flag of V8, so a server may do it', async () => {
  await valuesIn(version1);

  expect(runInNewContext('typeof gc')).toBe('undefined');
});

test('a backup in a later format is refused by name', async () => {
  const later = Buffer.from(version1.toString('latin1').replace('"version":1', '"version":2'), 'latin1');

  await expect(valuesIn(later)).rejects.toThrow('newer format (2)');
});
