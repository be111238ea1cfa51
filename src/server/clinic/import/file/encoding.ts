import { isUtf8 } from 'node:buffer';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ImportOptions } from '../../../../contract/clinic/import.ts';
import { codeOf } from '../../../platform/operator-error.ts';
import { refusal } from './sheet.ts';

const pieceBytes = 16 * 1024;

/** The text in small pieces, with a turn of the event loop after each. */
export async function* decode(bytes: Buffer, encoding: string) {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for (let start = 0; start < bytes.length; start += pieceBytes) {
      yield decoder.decode(bytes.subarray(start, start + pieceBytes), { stream: true });
      await nextTurn();
    }
    yield decoder.decode();
  } catch (error) {
    throw codeOf(error) === 'ERR_ENCODING_INVALID_ENCODED_DATA' ? refusal('wrong_encoding') : error;
  }
}

function markedEncoding(bytes: Buffer) {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (/^(fffe|..00..00)/.test(start)) return 'utf-16le';
  return /^(feff|00..00..)/.test(start) ? 'utf-16be' : undefined;
}

// Code pages carry no mark, but the wrong one spells words that no language has.
const misspelling = new RegExp(
  [
    /[\u0080-\u009f]/,
    /\p{L}[¡-¬¯-³µ-º¼-¿ˇ˘˛]|[¡-ª¬¯-³µ-º¼-¿ˇ˘˛]\p{L}/u,
    /[aáeéoóuy]ą|ą[aeiouy]|[ćńśź][aeouy]/,
    /[bdgjkłmwz]š[bcćdgkstż]|\p{Ll}Ľ/u,
    /[À-ž]{5}/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);
const polishInUtf8 = /\xc4[\x85\x87\x99]|\xc5[\x81\x82\x84\x9b\xbb\xbc]|\xc3\xb3/;

async function readAs(bytes: Buffer, encoding: string) {
  const seen = new Set<string>();
  let [accents, misspellings] = [0, 0];
  for await (const text of decode(bytes, encoding)) {
    for (const [character] of text.matchAll(/\P{ASCII}/gu)) {
      seen.add(character);
      accents++;
    }
    misspellings += text.match(misspelling)?.length ?? 0;
  }
  const alphabet = [...seen].join('');
  const isPolish = /^[ąćęłńóśźż\P{L}]*$/u.test(alphabet.toLowerCase());
  return { encoding, alphabet, isPolish, misspellings, isPlausible: misspellings <= accents / 20 };
}

/** The code page that reads best. Between equals, one that gives only Polish letters wins; otherwise nothing does. */
async function codePageOf(bytes: Buffer) {
  const readings = [];
  for (const encoding of ['windows-1250', 'iso-8859-2', 'windows-1252']) readings.push(await readAs(bytes, encoding));
  const fewest = Math.min(...readings.map(({ misspellings }) => misspellings));
  const best = readings.filter(({ misspellings, isPlausible }) => isPlausible && misspellings === fewest);
  const polish = best.filter(({ isPolish }) => isPolish);
  const [choice, ...rivals] = polish.length ? polish : best;
  if (!choice || rivals.some(({ alphabet }) => alphabet !== choice.alphabet)) throw refusal('ambiguous_encoding');
  return choice.encoding;
}

/** What the file itself shows goes before what the caller has chosen. */
export async function encodingOf(bytes: Buffer, chosen: ImportOptions['encoding']) {
  const marked = markedEncoding(bytes);
  if (marked) return marked;
  if (isUtf8(bytes)) return 'utf-8';
  const start = bytes.toString('latin1', 0, pieceBytes);
  if (start.includes('\0') || start.startsWith('%PDF')) throw refusal('unknown_format');
  if (polishInUtf8.test(start)) throw refusal('wrong_encoding', { hint: 'only a part of it is UTF-8' });
  return chosen ?? codePageOf(bytes);
}
