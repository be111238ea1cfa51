import { posix } from 'node:path';
import { ApiError } from '../../../platform/http/api-error.ts';
import { longestCell, type Row, refusal, type Sheet } from './sheet.ts';
import { pickFromXml, type XmlElement } from './xml.ts';
import { type ZipEntry, zipEntries } from './zip.ts';

const widestSheet = 256;
const mostItems = 4_000_000;

/** Whatever the zip or the XML parser trips over, the person can do only one thing about it. */
function explainDamage(error?: unknown): never {
  throw error instanceof ApiError ? error : refusal('damaged_workbook');
}

async function collect<Item>(entry: ZipEntry | undefined, pick: (element: XmlElement) => Item | undefined) {
  const items: Item[] = [];
  for await (const item of pickFromXml(entry, pick)) {
    if (items.push(item) > mostItems) throw refusal('too_large_unpacked');
  }
  return items;
}

/** A text can come in several runs. `rPh` holds a guide to its pronunciation, which is no part of it. */
const isTextRun = ({ name, parent }: XmlElement) => name === 't' && parent?.name !== 'rPh';

const unescaped = (text: string) =>
  text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));

function sharedTexts(entry: ZipEntry | undefined) {
  let runs: string[] = [];
  return collect(entry, (element) => {
    if (isTextRun(element)) runs.push(element.text);
    if (element.name !== 'si') return undefined;
    // Millions of cells can refer to one text.
    const text = unescaped(runs.join('').slice(0, longestCell));
    runs = [];
    return text;
  });
}

/** 0 for `A7`, 26 for `AA7`. */
const columnOf = (reference: string) =>
  [...reference.replace(/\d+$/, '')].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;

function cellText(value: string, type: string | undefined, shared: string[]) {
  if (value === '') return '';
  if (type === 's') return shared[Number(value)] ?? explainDamage();
  // A number is stored whole, however it is shown: 9.0030199823E10 is exact.
  return type === undefined || type === 'n' ? String(Number(value)) : unescaped(value);
}

async function* rowsOf(entry: ZipEntry, shared: string[]) {
  let [number, column, value] = [0, -1, ''];
  let cells: string[] = [];
  try {
    yield* pickFromXml(entry, (element): Row | undefined => {
      const { name, attributes } = element;
      if (name === 'v' || isTextRun(element)) value += element.text;
      if (name === 'c') {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        if (value && column < widestSheet) cells[column] = cellText(value, attributes.t, shared);
        value = '';
      }
      if (name !== 'row') return undefined;
      number = Number.parseInt(attributes.r ?? '', 10) || number + 1;
      const row = { number, cells: Array.from(cells, (cell) => cell ?? '') };
      [cells, column] = [[], -1];
      return row.cells.length ? row : undefined;
    });
  } catch (error) {
    explainDamage(error);
  }
}

async function visibleSheets(bytes: Buffer): Promise<Sheet[]> {
  const entries = zipEntries(bytes);
  if (!entries.has('xl/workbook.xml')) throw refusal('unknown_format');
  const links = await collect(entries.get('xl/_rels/workbook.xml.rels'), ({ attributes: { Id, Type, Target } }) =>
    Target ? { id: Id, type: Type, entry: entries.get(posix.resolve('/xl', Target).slice(1)) } : undefined,
  );
  let datesFrom1904 = false;
  const visibleIds = await collect(entries.get('xl/workbook.xml'), ({ name, attributes }) => {
    if (name === 'workbookPr') datesFrom1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '');
    if (name !== 'sheet' || /hidden/i.test(attributes.state ?? '')) return undefined;
    return Object.entries(attributes).find(([attribute]) => attribute.endsWith(':id'))?.[1];
  });
  const shared = await sharedTexts(links.find(({ type }) => type?.endsWith('/sharedStrings'))?.entry);
  const entriesById = new Map(links.map(({ id, entry }) => [id, entry]));
  return [...new Set(visibleIds.map((id) => entriesById.get(id)))].map((entry) => ({
    rows: rowsOf(entry ?? explainDamage(), shared),
    cellsCanShift: false,
    datesFrom1904,
  }));
}

export const xlsxSheets = (bytes: Buffer) => visibleSheets(bytes).catch(explainDamage);
