import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { deflateSync, inflateSync } from 'node:zlib';
import { z } from 'zod';
import { checksumOf, deriveKey, readKeyFile, type StoredKey } from '../keys/key-file.ts';
import { OperatorError } from '../operator-error.ts';
import { sweep } from './sweeper.ts';

// A readable header line, then chunks sealed with AES-256-GCM. The key depends on the whole header, and each
// nonce on the chunk's place. The last chunk is empty. So nothing can be changed, moved or cut off unnoticed.

const format = 'virtual-clinic-backup';
const version = 1;
const tagBytes = 16;
const largestHeader = 256 * 1024;
/** Packed or unpacked. A batch of the longest texts takes less than 2 MiB. */
const largestChunk = 8 * 1024 * 1024;

const KeyCheck = z.object({ id: z.int(), checksum: z.string() });
type KeyCheck = z.infer<typeof KeyCheck>;
const Header = z.object({ keys: z.array(KeyCheck) });

export const damaged = () => new OperatorError('The backup is damaged or incomplete; use another copy.');

/** The newest of the keys, once the file has been found to hold them all. */
function newestKey(keysFile: string, checks: KeyCheck[]) {
  const stored = readKeyFile(keysFile);
  const found = checks.map(({ id, checksum }) => {
    const key = stored.find((key) => key.id === id && checksumOf(key) === checksum);
    if (key) return key;
    throw new OperatorError(`The key file ${keysFile} does not hold key ${id} of this backup; use the one that does.`);
  });
  const newest = found.at(-1);
  if (!newest) throw damaged();
  return newest;
}

const fileKey = (key: StoredKey, header: Buffer) =>
  Buffer.from(hkdfSync('sha256', deriveKey(key, 'backup'), header, format, 32));

function nonceAt(place: number) {
  const nonce = Buffer.alloc(12);
  nonce.writeUIntBE(place, 6, 6);
  return nonce;
}

/** The bytes of a backup that holds these values. `keys` are those that its rows need, oldest first. */
export async function* seal(keysFile: string, keys: KeyCheck[], values: AsyncIterable<unknown>) {
  const header = Buffer.from(
    `${JSON.stringify({ format, version, salt: randomBytes(32).toString('base64'), keys })}\n`,
  );
  const key = fileKey(newestKey(keysFile, keys), header);
  let place = 0;
  function chunk(content: Buffer) {
    sweep(content.length);
    const cipher = createCipheriv('aes-256-gcm', key, nonceAt(place++));
    const length = Buffer.alloc(4);
    length.writeUInt32BE(content.length);
    return Buffer.concat([length, cipher.update(content), cipher.final(), cipher.getAuthTag()]);
  }
  yield header;
  for await (const value of values) {
    const json = Buffer.from(JSON.stringify(value));
    if (json.length > largestChunk)
      throw new OperatorError('A row is over 8 MiB, which no backup can hold; shorten it.');
    yield chunk(deflateSync(json, { level: 1 }));
  }
  yield chunk(Buffer.alloc(0));
}

async function readAt(file: FileHandle, position: number, length: number) {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

async function readHeader(file: FileHandle) {
  const start = await readAt(file, 0, largestHeader);
  const bytes = start.subarray(0, start.indexOf('\n') + 1);
  const [, itsVersion] =
    new RegExp(`^\\{"format":"${format}","version":(\\d+),`).exec(start.toString('latin1', 0, 99)) ?? [];
  if (!itsVersion) throw new OperatorError('This file is not a backup; give one that "backup" wrote.');
  if (Number(itsVersion) > version) {
    throw new OperatorError(`The backup is in a newer format (${itsVersion}); install the release that wrote it.`);
  }
  try {
    return { bytes, keys: Header.parse(JSON.parse(bytes.toString())).keys };
  } catch {
    throw damaged();
  }
}

function unpack(content: Buffer): unknown {
  try {
    return JSON.parse(inflateSync(content, { maxOutputLength: largestChunk }).toString());
  } catch {
    throw damaged();
  }
}

/** The values in a backup. Each is genuine when it is yielded; that none is missing is known only at the end. */
export async function* unseal(keysFile: string, file: FileHandle): AsyncGenerator<unknown> {
  const header = await readHeader(file);
  const key = fileKey(newestKey(keysFile, header.keys), header.bytes);
  let position = header.bytes.length;
  async function take(length: number) {
    sweep(length);
    const bytes = length <= largestChunk ? await readAt(file, position, length) : undefined;
    if (bytes?.length !== length) throw damaged();
    position += length;
    return bytes;
  }
  for (let place = 0; ; place++) {
    const sealed = await take((await take(4)).readUInt32BE() + tagBytes);
    const decipher = createDecipheriv('aes-256-gcm', key, nonceAt(place), { authTagLength: tagBytes });
    const content = decipher.setAuthTag(sealed.subarray(-tagBytes)).update(sealed.subarray(0, -tagBytes));
    try {
      decipher.final();
    } catch {
      throw damaged();
    }
    if (content.length === 0) break;
    yield unpack(content);
  }
  if ((await readAt(file, position, 1)).length) throw damaged();
}
