import { crc32 } from 'node:zlib';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import { clinicLimits } from '../../../../contract/clinic/limits.ts';
import { refusal } from './sheet.ts';

export interface ZipEntry {
  size: number;
  unpack(): AsyncIterable<Buffer>;
}

const mostEntries = 0xffff;
const chunkSize = 64 * 1024;
const endRecord = { mark: 'PK\x05\x06', length: 22, longestComment: 0xffff };

/** yauzl refuses a comment that quotes the end record's mark, and the padding that some downloads add. */
function withoutTail(zip: Buffer) {
  const starts: number[] = [];
  const last = zip.length - endRecord.length;
  let at = zip.indexOf(endRecord.mark, Math.max(0, last - endRecord.longestComment));
  for (; at >= 0 && at <= last; at = zip.indexOf(endRecord.mark, at + 1)) starts.push(at);
  const start = starts.find((at) => at + zip.readUInt16LE(at + 20) === last) ?? starts.at(-1);
  return start === undefined || start === last ? zip : Buffer.concat([zip.subarray(0, start + 20), Buffer.alloc(2)]);
}

/** Stops as soon as an entry outgrows the size that it declared. */
async function* unpack(zip: ZipFile, entry: Entry) {
  let [size, checksum] = [0, 0];
  for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > entry.uncompressedSize) throw refusal('damaged_workbook');
    checksum = crc32(chunk, checksum);
    // A stream hands over whatever has gathered, which can be many chunks.
    for (let start = 0; start < chunk.length; start += chunkSize) yield chunk.subarray(start, start + chunkSize);
  }
  if (checksum !== entry.crc32) throw refusal('damaged_workbook');
}

/** A workbook's parts are named without regard to case or escapes, and Windows tools write backslashes. */
const partName = (path: string) =>
  path
    .replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replaceAll('\\', '/')
    .replace(/^\.?\//, '')
    .toLowerCase();

/** Returns what finds an entry by its path. A zip that would unpack past the limit is refused before any of it is. */
export async function openZip(bytes: Buffer) {
  // No name is ever used as a path, and sizes are checked here, beside the checksum that yauzl leaves out.
  const options = { lazyEntries: true, decodeStrings: false, validateEntrySizes: false };
  const zip = await fromBufferPromise(withoutTail(bytes), options);
  if (zip.entryCount > mostEntries) throw refusal('too_large_unpacked');
  const entries = new Map<string, ZipEntry>();
  let unpackedBytes = 0;
  for await (const entry of zip.eachEntry()) {
    const size = entry.uncompressedSize;
    unpackedBytes += size;
    if (unpackedBytes > clinicLimits.importUnpackedBytes) throw refusal('too_large_unpacked');
    // Each extra field is an object, and a hostile zip can hold millions.
    entry.extraFields = [];
    entries.set(partName(entry.fileNameRaw.toString()), { size, unpack: () => unpack(zip, entry) });
  }
  return (path: string) => entries.get(partName(path));
}
