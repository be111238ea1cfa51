import { zipSync } from 'fflate';
import { peselCheckDigit } from '../../../src/contract/domain/identifiers.ts';

// Every person made here is invented.

const firstNames = 'Anna Łukasz Zofia Józef Olena Michał Żaneta Piotr Małgorzata Stanisław Ewa Jędrzej'.split(' ');
const syllables = 'ko wa no mi le ża dą pró zie li gó ra ja błę ma szy tu cze be ry so śni pa'.split(' ');
const endings = ['wski', 'czyk', 'k', 'wicz', 'cka', 'ńska', 'rek'];

/** A valid PESEL for a date such as `1990-03-01`, from 1900 to 2099. */
export function peselFor(birthDate, serial) {
  const [year, month, day] = birthDate.split('-').map(Number);
  const date = [year % 100, month + (year >= 2000 ? 20 : 0), day].map((part) => String(part).padStart(2, '0'));
  const digits = `${date.join('')}${String(serial).padStart(4, '0')}`;
  return `${digits}${peselCheckDigit(digits)}`;
}

/** Always the same person for the same number, and no two alike. One in ten has no PESEL, one in three no e-mail. */
export function inventedPatient(number) {
  const pick = (list, step) => list[Math.floor(number / step) % list.length];
  const stem = `${pick(syllables, 1)}${pick(syllables, 23)}${pick(syllables, 23 ** 2)}${pick(endings, 1)}`;
  const days = 29_989;
  const birthDate = new Date(Date.UTC(1938, 0, 1 + ((number * 7919) % days))).toISOString().slice(0, 10);
  return {
    firstName: pick(firstNames, 1),
    lastName: stem[0].toUpperCase() + stem.slice(1),
    pesel: number % 10 === 9 ? '' : peselFor(birthDate, 9999 - Math.floor(number / days)),
    birthDate,
    email: number % 3 === 2 ? '' : `patient${number}@example.com`,
    phone: String(500_000_000 + number),
  };
}

/** A CSV file of `count` invented patients, numbered from `first`. */
export function inventedPatientsCsv(count, first = 0) {
  const rows = Array.from({ length: count }, (_, index) => Object.values(inventedPatient(first + index)).join(','));
  return Buffer.from(`Imię,Nazwisko,PESEL,Data urodzenia,E-mail,Telefon\n${rows.join('\n')}\n`);
}

/**
 * An xlsx file laid out as Excel does it, from sheets that are lists of rows. A number becomes a numeric cell and
 * a text a shared one; `{ xml }` is a cell's markup after its reference. `parts` adds or replaces files in the zip.
 */
export function workbook(sheets, { date1904 = false, hidden = [], parts = {}, level = 1 } = {}) {
  const texts = [];
  const cell = (value) => {
    if (typeof value === 'number') return `><v>${value}</v>`;
    return value.xml ?? `t="s"><v>${texts.push(value) - 1}</v>`;
  };
  const row = (cells, index) => {
    const markup = cells.map((value, column) =>
      value === '' ? '' : `<c r="${String.fromCharCode(65 + column)}${index + 1}" ${cell(value)}</c>`,
    );
    return cells.length ? `<row r="${index + 1}">${markup.join('')}</row>` : '';
  };
  const each = (markup) => sheets.map((_, index) => markup(index)).join('');
  const schemas = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${schemas}"><workbookPr date1904="${date1904}"/><sheets>${each(
      (n) => `<sheet name="List ${n}" state="${hidden.includes(n) ? 'hidden' : 'visible'}" r:id="rId${n}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(
      (n) => `<Relationship Id="rId${n}" Type="${schemas}/worksheet" Target="worksheets/sheet${n}.xml"/>`,
    )}<Relationship Id="texts" Type="${schemas}/sharedStrings" Target="sharedStrings.xml"/></Relationships>`,
  };
  for (const [n, rows] of sheets.entries()) {
    files[`xl/worksheets/sheet${n}.xml`] = `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`;
  }
  files['xl/sharedStrings.xml'] = `<sst>${texts.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`;
  const entries = Object.entries({ ...files, ...parts }).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}
