import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { fileCauses, importProblems } from '../../../src/contract/clinic/import.ts';
import { readBirthDate } from '../../../src/server/clinic/import/cells/dates.ts';
import { listPatients } from '../../../src/server/clinic/import/patient-list.ts';
import { openTable, outlineOf } from '../../../src/server/clinic/import/table.ts';
import { workbook } from './patient-lists.ts';

// Run by import-fuzz.test.ts as a process with a small heap. It prints how often each outcome came up.

const outcomes = {};
function tally(outcome) {
  outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
}

async function read(bytes, options) {
  try {
    await outlineOf(bytes, options);
    const clinic = { config: { CLINIC_COUNTRY: 'PL' }, clock: () => Date.UTC(2027, 0) };
    const list = await listPatients(clinic, await openTable(bytes, options), { options, progress() {} });
    for await (const rows of list.batches()) {
      for (const { patient, flaws } of rows) {
        if (!patient && flaws.length === 0) throw new Error('A row was dropped without a word');
        if (flaws.some(({ code }) => !(code in importProblems))) throw new Error('A problem has no name');
      }
    }
    tally('read');
  } catch (error) {
    if (!(error.details?.cause in fileCauses)) throw error;
    tally('refused');
  }
}

/** Pieces in any order, a few of them repeated thousands of times. */
function soupOf(...pieces) {
  const piece = fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: 'binary' }));
  const times = fc.oneof({ weight: 60, arbitrary: fc.constant(1) }, fc.constantFrom(300, 5000));
  return fc
    .array(fc.tuple(piece, times), { maxLength: 25, size: 'max' })
    .map((parts) => parts.map(([text, count]) => text.repeat(count)).join(''));
}

const options = fc.constantFrom({}, { columns: ['lastName', 'birthDate'] }, { columns: ['fullName'], headerRow: 0 });
const header = ['Imię', 'Nazwisko', 'PESEL', 'Data urodzenia', 'Telefon', 'E-mail'];
const cells = ['Ewa', 'Żółć', '44051401359', '01/03/1990', '9e999', '+48', 'a@', ' ', '\u0301', '='];

const csv = fc
  .tuple(
    fc.constantFrom('', 'sep=;\n', 'sep="\n', `${header.join(';')}\n`, `${header.join(',')}\r\n`),
    soupOf(...cells, ';', ',', '\t', '"', '\n', '\r', '\0', '\ufeff'),
    fc.constantFrom('utf8', 'utf8', 'utf16le', 'latin1'),
  )
  .map(([start, rest, encoding]) => Buffer.from(start + rest, encoding));

const attribute = fc.constantFrom(
  '',
  'r="B2"',
  'r="ZZZZZZZZ1"',
  'r="-1"',
  'r="1e9"',
  'r="@"',
  't="s"',
  't="inlineStr"',
);
const cell = fc
  .tuple(attribute, fc.constantFrom(...cells, '0', '-1', '0.5', '99', '_xD800_', 'length'))
  .map(([attribute, value]) => `<c ${attribute}><v>${value}</v></c>`);
const row = fc
  .tuple(attribute, fc.array(cell))
  .map(([attribute, cells]) => `<row ${attribute}>${cells.join('')}</row>`);
const markup = soupOf(
  '<a/> ',
  '<row/>',
  '<si><t>x</t></si>',
  '<c><v>1</v></c>',
  '<t>',
  '</t>',
  '&amp;',
  '<!--',
  ' a=""',
);
const withPart = (name, xml) => workbook([[header, cells]], { parts: { [name]: `<root>${xml}</root>` } });
const partNames = ['xl/workbook.xml', 'xl/_rels/workbook.xml.rels', 'xl/sharedStrings.xml', '_rels/.rels'];
const sheet = 'xl/worksheets/sheet0.xml';

const xlsx = fc.oneof(
  fc.array(row).map((rows) => withPart(sheet, rows.join(''))),
  fc.tuple(fc.constantFrom(sheet, ...partNames), markup).map(([name, xml]) => withPart(name, xml)),
  fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 0x7f, 0xff)), { maxLength: 4 }).map((damage) => {
    const bytes = workbook([[header, cells]]);
    for (const [at, byte] of damage) bytes[at % bytes.length] = byte;
    return bytes;
  }),
);

const datePart = fc.oneof(
  fc.nat(32),
  fc.nat(32),
  fc.integer({ min: 1700, max: 2100 }),
  fc.constantFrom('marca', 'XII'),
);
const date = fc.oneof(
  fc.tuple(fc.tuple(datePart, datePart, datePart), fc.constantFrom(...'./- ')).map(([parts, gap]) => parts.join(gap)),
  fc.nat(200_000).map(String),
  soupOf('1', '1990', '.', '/', ' ', 'T00:00', 'Z', 'r.', 'st', 'maj', '1e3', '0x1').map((text) => text.slice(0, 1000)),
);

function readDate(text, order, datesFrom1904) {
  const reading = readBirthDate(text, undefined, { order, datesFrom1904 });
  const isSound = reading.problem
    ? reading.problem in importProblems
    : reading >= '1800' && new Date(reading).toISOString().slice(0, 10) === reading;
  tally(reading.problem ? 'refused' : 'read');
  return isSound;
}

const properties = {
  CSV: [fc.asyncProperty(csv, options, read), 300],
  xlsx: [fc.asyncProperty(xlsx, options, read), 400],
  dates: [fc.property(date, fc.constantFrom(undefined, 'mixed', 'month-first'), fc.boolean(), readDate), 5000],
};
const [property, numRuns] = properties[process.argv[2]];
await fc.assert(property, { seed: 11, numRuns, endOnFailure: true });
// On Linux, `maxRSS` starts at the size of the process that started this one.
const peakKilobytes =
  process.platform === 'linux'
    ? Number(readFileSync('/proc/self/status', 'utf8').match(/VmHWM:\s*(\d+)/)[1])
    : process.resourceUsage().maxRSS;
console.log(JSON.stringify({ ...outcomes, peakMegabytes: peakKilobytes / 1024 }));
