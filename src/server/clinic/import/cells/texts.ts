import { limits } from '../../../../contract/limits.ts';
import { userFields } from '../../../../contract/security/accounts.ts';
import type { Reading } from './reading.ts';

/** What an earlier save leaves of a letter that it could not hold, and UTF-8 that was once read as a code page. */
const lostLetter =
  /[?\ufffd\u0080-\u009f]|[ÃÄÅĂĹ][\u00a1-\u00bf\u02c6-\u02dd\u201a-\u203a\u2122]|\p{L}[³¹¿]|[£¯]\p{L}/u;

export const hasLostLetters = (text: string) => lostLetter.test(text);

export function readName(text: string): Reading {
  // No letter is written with more than four code points, and normalising a heap of accents is slow.
  if (text.length > 4 * limits.nameLength || text.normalize().length > limits.nameLength) return { problem: 'too_big' };
  if (hasLostLetters(text)) return { problem: 'broken_characters' };
  const { data } = userFields.lastName.safeParse(text);
  // `#REF!` and `=A1` are what is left of a formula.
  return data && /\p{L}/u.test(data) && !/^[#=]|[<>@]/.test(data) ? data : { problem: 'invalid' };
}

/** `Razem: 3` under a list must not become a patient with one name. */
export const isRemark = (text: string) =>
  /[\d:]|^(razem|suma|łącznie|ogółem|podsumowanie|koniec|(grand |sub)?total|sum|count|end of)(?!\p{L})/iu.test(text);

/** As in `Nowak - Kowalska`. Before a small letter, a dash more likely begins a remark. */
const spacedHyphen = /(?<=\p{L}) ?\p{Pd} ?(?=\p{Lu})/gu;

/** First name, then last. Three words with no comma could be divided in two ways, so they are not divided. */
export function splitFullName(text: string, lastNameFirst: boolean) {
  const hasComma = text.includes(',');
  const pieces = text.split(hasComma ? / ?, ?/ : ' ');
  if (pieces.length === 1) return ['', text];
  const parts = hasComma || pieces.length === 2 ? pieces : text.replace(spacedHyphen, '-').split(' ');
  if (parts.length !== 2) return undefined;
  return hasComma || lastNameFirst ? parts.reverse() : parts;
}

export const readEmail = (text: string): Reading =>
  userFields.email.safeParse(text.replace(/^mailto:|^<(.*)>$/i, '$1')).data ?? { problem: 'invalid_email' };

/** What people type into a cell for which they have nothing. */
export const meansNothing = (text: string) =>
  /^([\p{Pd}.x0]|brak( danych)?|b\/?d|n\/?[ad]|none|null|\\N)$/iu.test(text);
