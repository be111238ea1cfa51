import { crc32, createInflateRaw } from 'node:zlib';
import { limits } from '../../../../contract/limits.ts';
import { refusal } from './sheet.ts';

// As much of the zip format as a workbook uses. Node.js does the inflating, off the event loop.

export interface ZipEntry {
  packed: Buffer;
  isDeflated: boolean;
  size: number;
  checksum: number;
}

const directoryEnd = Buffer.from('PK\x05\x06');
const seeZip64 = 0xffffffff;

/** Some writers move these three numbers to a Zip64 field, however small they are. */
function sizesAndOffset(header: Buffer, extra: Buffer) {
  let at = 0;
  while (at < extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let moved = 0;
  const read = (place: number) => {
    const value = header.readUInt32LE(place);
    return value === seeZip64 ? Number(extra.readBigUInt64LE(at + 4 + 8 * moved++)) : value;
  };
  return { size: read(24), packedSize: read(20), offset: read(42) };
}

/** The entries by name. A zip that would unpack past the limit is refused before any of it is unpacked. */
export function zipEntries(zip: Buffer) {
  const entries = new Map<string, ZipEntry>();
  const end = zip.lastIndexOf(directoryEnd);
  if (end < 0) throw refusal('damaged_workbook');
  let header = zip.subarray(zip.readUInt32LE(end + 16));
  let unpackedBytes = 0;
  for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
    const nameEnd = 46 + header.readUInt16LE(28);
    const extraEnd = nameEnd + header.readUInt16LE(30);
    const { size, packedSize, offset } = sizesAndOffset(header, header.subarray(nameEnd, extraEnd));
    const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
    entries.set(header.toString('utf8', 46, nameEnd), {
      packed: zip.subarray(start, start + packedSize),
      isDeflated: header.readUInt16LE(10) !== 0,
      size,
      checksum: header.readUInt32LE(16),
    });
    unpackedBytes += size;
    header = header.subarray(extraEnd + header.readUInt16LE(32));
  }
  if (unpackedBytes > limits.importUnpackedBytes) throw refusal('too_large_unpacked');
  return entries;
}

const chunkSize = 64 * 1024;

function* slices(bytes: Buffer) {
  for (let start = 0; start < bytes.length; start += chunkSize) yield bytes.subarray(start, start + chunkSize);
}

/** Stops as soon as an entry outgrows the size that it declared. */
export async function* unpack(entry: ZipEntry) {
  const chunks: AsyncIterable<Buffer> | Iterable<Buffer> = entry.isDeflated
    ? createInflateRaw({ chunkSize }).end(entry.packed)
    : slices(entry.packed);
  let [size, checksum] = [0, 0];
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > entry.size) throw refusal('damaged_workbook');
    checksum = crc32(chunk, checksum);
    // A stream hands over whatever has gathered, which can be many chunks.
    yield* slices(chunk);
  }
  if (checksum !== entry.checksum) throw refusal('damaged_workbook');
}
