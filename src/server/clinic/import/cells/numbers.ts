import { peselBirthDate } from '../../../../contract/domain/identifiers.ts';
import { isPhoneNumber } from '../../../../contract/identifiers.ts';
import type { Reading } from './reading.ts';

/** Undoes what a spreadsheet does to a long number. `9,00302E+10` cannot be undone: its last digits are gone. */
function asTyped(text: string) {
  const [, whole, fraction = '', exponent] = /^(\d)(?:[.,](\d+))?e\+?(\d+)$/i.exec(text) ?? [];
  if (!whole) return text.replace(/^(\d{7,})[.,]00?$/, '$1');
  const digits = `${whole}${fraction}`;
  const length = Number(exponent) + 1;
  return digits.length >= length && /^0*$/.test(digits.slice(length)) ? digits.slice(0, length) : undefined;
}

export function readPesel(text: string): Reading {
  const digits = asTyped(text)?.replace(/[ -]/g, '');
  if (digits === undefined) return { problem: 'digits_lost' };
  // As a number, the PESEL of someone born in 2000 has lost two zeros.
  const pesel = digits.length >= 9 ? digits.padStart(11, '0') : digits;
  return peselBirthDate(pesel) ? pesel : { problem: 'invalid_pesel' };
}

/** `+48 500 000 001` for a Polish number, `+380441234567` for another country's, bare digits if none is known. */
export function readPhone(text: string, country: string): Reading {
  const typed = asTyped(text);
  if (typed === undefined) return { problem: 'digits_lost' };
  const plain = typed.replace(/^(tel|kom)[.: ]*|(?<=\d ?)\(0\)/gi, '').replace(/[/\p{Pd}]/gu, ' ');
  if (!isPhoneNumber(plain)) return { problem: 'invalid_phone' };
  const dialled = plain.replace(/[^\d+]/g, '').replace(/^00/, '+');
  const full = country === 'PL' ? dialled.replace(/^(?:48|0)?([1-9]\d{8})$/, '+48$1') : dialled;
  if (!full.startsWith('+48')) return full;
  return full.length === 12 ? full.replace(/\d{3}(?=(\d{3})*$)/g, ' $&') : { problem: 'invalid_phone' };
}

/** In Poland, `readPhone` gives bare digits only if there are too few or too many of them. */
export const isDoubtfulPhone = (phone: string, country: string) => country === 'PL' && !phone.startsWith('+');
