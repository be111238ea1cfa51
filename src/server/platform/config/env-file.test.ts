import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OperatorError } from '../operator-error.ts';
import { parseEnvFile } from './env-file.ts';
import { decodeText } from './text-file.ts';

const read = (content) => parseEnvFile(decodeText(Buffer.from(content)), 'config.env');
const seeded = { seed: 11, numRuns: 1000 };

const utf16 = (text) => Buffer.from(text, 'utf16le');
const singleBytes = (text) => Buffer.from(text, 'latin1');

test.for([
  ['a line of one space', ' \nCLINIC_A=1', { CLINIC_A: '1' }],
  ['an indented comment', 'CLINIC_A=1\n  # x\nCLINIC_B=2', { CLINIC_A: '1', CLINIC_B: '2' }],
  ['a space for a value', 'CLINIC_A= \nCLINIC_B=secret', { CLINIC_A: '', CLINIC_B: 'secret' }],
  ['settings that are commented out', '#CLINIC_A=1\n;CLINIC_A=2\n// CLINIC_A=3', {}],
  ['quotes inside a value', 'CLINIC_A=NZOZ "Lipy" u O\'Neila', { CLINIC_A: 'NZOZ "Lipy" u O\'Neila' }],
  ['a list over several lines', 'CLINIC_A="a,\r\n b\\nc" # x', { CLINIC_A: 'a,\n b\nc' }],
  ['a Windows path', 'CLINIC_KEYS_FILE="C:\\new\\keys.json"', { CLINIC_KEYS_FILE: 'C:\\new\\keys.json' }],
  ['a comment in an old code page', singleBytes('# Za\xbf\xf3\xb3\xe6\nCLINIC_A=1'), { CLINIC_A: '1' }],
  [
    'UTF-8 appended to UTF-16',
    Buffer.concat([utf16('\uFEFFCLINIC_A=Ż'), Buffer.from('\nCLINIC_B=2\n')]),
    { CLINIC_A: 'Ż', CLINIC_B: '2' },
  ],
])('config.env is read with $0', ([, content, settings]) => {
  expect(read(content)).toEqual({ settings, warnings: [] });
});

test.for([
  ['no equals sign', '\nCLINIC_A secret', /^Line 2 of config.env is not NAME=value/],
  ['a shell command', '$env:CLINIC_A="secret"', /^Line 1 .* not NAME=value/],
  ['an open quote', 'CLINIC_A="secret\nCLINIC_B="2"', /^Line 1 of config.env \(CLINIC_A\) opens a quote/],
  ['an open quote under another name', 'OTHER="secret\nCLINIC_B=2"', /^Line 1 .* opens a quote/],
  ['text after a quote', 'CLINIC_A="a" secret', /^Line 1 .* after its closing quote/],
  ['Windows-1250', singleBytes('CLINIC_A=secret \xa3\xf3d\x9f'), /^Line 1 .* old code page/],
  ['Windows-1250 that is valid UTF-8', singleBytes('CLINIC_A=SP\xd3\xa3KA secret'), /old code page/],
  [
    'UTF-16 appended to UTF-8',
    Buffer.concat([Buffer.from('CLINIC_A=1\n'), utf16('CLINIC_B=secret')]),
    /^Line 2 .* encoding/,
  ],
])('a line with $0 is refused by its number, and not shown', ([, content, refusal]) => {
  expect(() => read(content)).toThrow(refusal);
  expect(() => read(content)).not.toThrow('secret');
});

test('what is read as it always was, but seldom as it was meant, draws a warning', () => {
  expect(read('CLINIC_A=se#cret\nclinic_b=secret\nCLINIC_C=1\nCLINIC_C=2\nCLINIC_D=#0f766e')).toEqual({
    settings: { CLINIC_A: 'se', CLINIC_C: '2', CLINIC_D: '' },
    warnings: [
      /^Line 1 .* ends at its #/,
      /^Line 2 of config.env has no effect/,
      /^Line 4 .* replaces/,
      /^Line 5 .* ends at its #/,
    ].map((pattern) => expect.stringMatching(pattern)),
  });
});

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units) });
const space = textOf(' ', '\t', '\u00a0');
const words = [...'aZ09 =$\\/,;żÓŁї🩺'];
const writtenValue = fc.oneof(
  textOf(...words).map((text) => ({ written: text, value: text.trim() })),
  ...[...'"\'`'].map((quote) =>
    textOf(...words, '#', ...'"\'`'.replace(quote, '')).map((value) => ({ written: quote + value + quote, value })),
  ),
);
const entry = fc.record({
  above: fc.array(fc.tuple(space, fc.constantFrom('', '# it\'s "odd', '#CLINIC_0=no')).map((parts) => parts.join(''))),
  gaps: fc.tuple(space, space, space, space),
  prefix: fc.constantFrom('', 'export '),
  comment: fc.constantFrom('', ' # a "remark"'),
  given: writtenValue,
});
const encodings = [(text) => Buffer.from(text), utf16, (text) => utf16(text).swap16()];

test('settings read the same however an editor lays them out and encodes them', () => {
  const editor = [fc.constantFrom('\n', '\r\n', '\r'), fc.constantFrom('', '\uFEFF'), fc.constantFrom(...encodings)];
  fc.assert(
    fc.property(fc.array(entry), ...editor, (entries, lineEnd, mark, encode) => {
      const lines = entries.flatMap(({ above, gaps: [a, b, c, d], prefix, comment, given }, index) => [
        ...above,
        `${a}${prefix}CLINIC_${index}${b}=${c}${given.written}${d}${comment}`,
      ]);
      const settings = Object.fromEntries(entries.map(({ given }, index) => [`CLINIC_${index}`, given.value]));
      expect(read(encode(mark + lines.join(lineEnd)))).toEqual({ settings, warnings: [] });
    }),
    seeded,
  );
});

test('any bytes give settings or a refusal that names a line, and no value swallows a setting', () => {
  const pieces = textOf(
    'CLINIC_A=',
    'CLINIC_B=',
    '\nCLINIC_C=',
    'export ',
    '__proto__',
    ...'="\'#\n\r\0 x\\\uFEFF\u2028',
  );
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), pieces, pieces.map(utf16)), (content) => {
      let values;
      try {
        values = Object.values(read(content).settings);
      } catch (error) {
        return error instanceof OperatorError && /^Line \d+ of/.test(error.message);
      }
      return values.every((value) => !value.includes('\nCLINIC_'));
    }),
    { ...seeded, numRuns: 5000 },
  );
});
