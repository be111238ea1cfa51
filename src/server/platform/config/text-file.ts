import { appendFileSync, readFileSync } from 'node:fs';

/** By the byte-order mark or, without one, by the zero half of a first character in ASCII. */
function encodingOf([first, second]: Buffer) {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Where settings in UTF-8 follow UTF-16, as a shell's `>>` and release 1.0.0 append them. */
const appendedAt = (bytes: Buffer) => bytes.indexOf('CLINIC_');

/** The text of a file that an editor saved as UTF-8 or UTF-16. Bytes that are neither become U+FFFD. */
export function decodeText(bytes: Buffer) {
  const decoder = new TextDecoder(encodingOf(bytes));
  const end = appendedAt(bytes);
  if (decoder.encoding === 'utf-8' || end < 0) return decoder.decode(bytes);
  return `${decoder.decode(bytes.subarray(0, end - (end % 2)))}\n${bytes.subarray(end)}`;
}

export const readTextFile = (path: string) => decodeText(readFileSync(path));

/** Appends in the encoding that the file ends in. */
export function appendToTextFile(path: string, text: string) {
  const bytes = readFileSync(path);
  const encoding = appendedAt(bytes) < 0 ? encodingOf(bytes) : 'utf-8';
  const added = Buffer.from(text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  appendFileSync(path, encoding === 'utf-16be' ? added.swap16() : added);
}
