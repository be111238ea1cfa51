import { isoDate } from '../identifiers.ts';

const weightedSum = (digits: string, weights: number[]) =>
  weights.reduce((sum, weight, index) => sum + weight * Number(digits[index]), 0);

export const peselCheckDigit = (digits: string) =>
  (10 - (weightedSum(digits, [1, 3, 7, 9, 1, 3, 7, 9, 1, 3]) % 10)) % 10;

// A PESEL adds 20 to the month for each step along this list.
const centuries = [1900, 2000, 2100, 2200, 1800];

/** The date of birth in a PESEL, or undefined if its length, checksum or date is wrong. */
export function peselBirthDate(pesel: string): string | undefined {
  if (!/^\d{11}$/.test(pesel) || peselCheckDigit(pesel) !== Number(pesel[10])) return undefined;
  const pair = (at: number) => Number(pesel.slice(at, at + 2));
  const century = centuries[Math.floor(pair(2) / 20)];
  return century === undefined ? undefined : isoDate(century + pair(0), pair(2) % 20, pair(4));
}

/** A Polish doctor's licence number (PWZ). */
export const isLicenceNumber = (number: string) =>
  /^[1-9]\d{6}$/.test(number) && weightedSum(number.slice(1), [1, 2, 3, 4, 5, 6]) % 11 === Number(number[0]);
