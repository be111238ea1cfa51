import { createCipheriv, hkdfSync } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { schemaOf } from '../db/schema.ts';
import { checksumOf, deriveKey, formatKeyFile } from '../keys/key-file.ts';
import { OperatorError } from '../operator-error.ts';
import { platformStorage } from '../platform.ts';
import { seal } from './envelope.ts';
import { readBackup } from './read.ts';

const folder = mkdtempSync(join(tmpdir(), 'clinic-test-'));
afterAll(() => rmSync(folder, { recursive: true }));
const key = { id: 1, secret: Buffer.alloc(32).toString('base64') };
const keys = [{ id: 1, checksum: checksumOf(key) }];
const keysFile = join(folder, 'keys.json');
writeFileSync(keysFile, formatKeyFile([key]));

const manifest = { createdAt: 0, release: '1.0.0', migrations: ['001-platform'], rows: 2 };
const batch = {
  table: 'counters',
  columns: ['name', 'value'],
  rows: [
    ['Żółć', 1],
    ['x', null],
  ],
};
const packed = (value) => deflateSync(JSON.stringify(value));

/** A backup's envelope around any contents, as only a holder of the key could write it. */
function sealed(...contents) {
  const format = 'virtual-clinic-backup';
  const header = Buffer.from(`${JSON.stringify({ format, version: 1, salt: '', keys })}\n`);
  const fileKey = Buffer.from(hkdfSync('sha256', deriveKey(key, 'backup'), header, format, 32));
  const chunks = [...contents, Buffer.alloc(0)].flatMap((content, place) => {
    const [length, nonce] = [Buffer.alloc(4), Buffer.alloc(12)];
    length.writeUInt32BE(content.length);
    nonce.writeUInt32BE(place, 8);
    const cipher = createCipheriv('aes-256-gcm', fileKey, nonce);
    return [length, cipher.update(content), cipher.final(), cipher.getAuthTag()];
  });
  return Buffer.concat([header, ...chunks]);
}

/** The batches, or the sentence that refuses them. Any other failure is thrown. */
async function outcomeOf(bytes) {
  writeFileSync(join(folder, 'backup'), bytes);
  const file = await open(join(folder, 'backup'));
  const batches = [];
  try {
    await readBackup({ config: { keysFile }, schema: schemaOf([platformStorage]) }, file, (batch) =>
      batches.push(batch),
    );
    return batches;
  } catch (error) {
    if (error instanceof OperatorError) return error.message;
    throw error;
  } finally {
    await file.close();
  }
}

const seeded = { seed: 11, numRuns: 300 };
const genuine = sealed(packed(manifest), packed(batch));

test('a backup opens whole, and after any change to its bytes it is refused by name', async () => {
  expect(await outcomeOf(genuine)).toEqual([batch]);
  await fc.assert(
    fc.asyncProperty(fc.nat(genuine.length), fc.nat(8), fc.uint8Array(), async (at, removed, added) => {
      const changed = Buffer.concat([genuine.subarray(0, at), added, genuine.subarray(at + removed)]);
      fc.pre(!changed.equals(genuine));
      expect(await outcomeOf(changed)).toMatch(/damaged|not a backup|newer format|does not hold key/);
    }),
    seeded,
  );
});

test('whatever is sealed under the right key gives well-formed rows or a named refusal', async () => {
  const like = (value) =>
    fc.oneof(
      { weight: 3, arbitrary: fc.constant(packed(value)) },
      fc.uint8Array(),
      fc.uint8Array().map((bytes) => deflateSync(bytes)),
      fc.jsonValue().map(packed),
      fc
        .tuple(fc.constantFrom(...Object.keys(value)), fc.jsonValue())
        .map(([name, other]) => packed({ ...value, [name]: other })),
    );
  await fc.assert(
    fc.asyncProperty(like(manifest), fc.array(like(batch), { maxLength: 2 }), async (first, others) => {
      const outcome = await outcomeOf(sealed(first, ...others));
      if (typeof outcome === 'string') expect(outcome).toMatch(/damaged|newer release/);
      else expect(outcome.flatMap(({ rows }) => rows)).toSatisfy((rows) => rows.every(Array.isArray));
    }),
    seeded,
  );
});

const long = 'x'.repeat(8 * 1024 * 1024);

test.for([
  ['a chunk that unpacks to over 8 MiB', { ...batch, table: long }, 2],
  ['over 500 rows in a chunk', { ...batch, rows: Array(501).fill(['x', 1]) }, 501],
  ['over 100 columns', { ...batch, columns: Array(101).fill('x'), rows: [] }, 0],
  ['a row shorter than its columns', { ...batch, rows: [['x']] }, 1],
  ['fewer rows than it announces', batch, 3],
])('a backup with $0 is refused', async ([, batch, rows]) => {
  expect(await outcomeOf(sealed(packed({ ...manifest, rows }), packed(batch)))).toMatch(/damaged/);
});

test('a backup that could not be read back is not written', async () => {
  await expect(buffer(seal(keysFile, keys, [long]))).rejects.toThrow(/over 8 MiB/);
});
