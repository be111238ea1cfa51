import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Config } from '../config/load.ts';
import { mailboxOf } from './outbox.ts';
import { internationalNumber, oneSegment } from './text.ts';

const named = (CLINIC_NAME: string) => ({ CLINIC_NAME }) as Config;

/** What ASCII has in common with the basic table of GSM 03.38. */
const segment = /^[A-Za-z0-9 @$_!"#%&'()*+,\-./:;<=>?]{0,160}$/;

test('any name, body and ending make one GSM segment', () => {
  const words = fc.oneof(
    ...(['binary', 'grapheme', 'binary-ascii'] as const).map((unit) =>
      fc.string({ unit, maxLength: 200, size: 'max' }),
    ),
    fc.string(),
  );
  const fits = (name: string, body: string, ending: string) => segment.test(oneSegment(named(name), body, ending));
  fc.assert(fc.property(words, words, words, fits), { seed: 2027, numRuns: 500 });
});

test('letters lose their accents, the name is cut to fit, and a link is whole or absent', () => {
  const link = 'https://portal.example/r#a-b_c';
  const withBodyOf = (length: number) => oneSegment(named('Źródło'), 'x'.repeat(length), link);

  expect(oneSegment(named('Źródło'), 'Zażółć gęślą jaźń', link)).toBe(`Zrodlo: Zazolc gesla jazn ${link}`);
  expect(withBodyOf(124)).toBe(`Zro: ${'x'.repeat(124)} ${link}`);
  expect(withBodyOf(129)).toBe(`${'x'.repeat(129)} ${link}`);
  expect(withBodyOf(130)).toBe(`Zrodlo: ${'x'.repeat(130)}`);
});

test.for([
  [48, '500 100 200', '+48500100200'],
  [48, '48 360 12 34', '+48483601234'],
  [48, '48500100200', '+48500100200'],
  [48, '0049 151 1234 5678', '+4915112345678'],
  [48, '(+44) 7700-900123', '+447700900123'],
  [44, '07700 900123', '+447700900123'],
] as const)('in country %i, %s is %s', ([CLINIC_SMS_COUNTRY_CODE, typed, number]) => {
  expect(internationalNumber({ CLINIC_SMS_COUNTRY_CODE } as Config, typed)).toBe(number);
});

test('case, dots and a tag do not make another mailbox', () => {
  expect(mailboxOf('Ola.K+a.b@Poczta.Example')).toBe('olak@poczta.example');
});
