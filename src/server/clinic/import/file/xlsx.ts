import { posix } from 'node:path';
import { ApiError } from '../../../platform/api-error.ts';
import { SharedTexts } from './shared-texts.ts';
import { detached, longestCell, type Row, refusal, type Sheet, spreadsheetRows, widestSheet } from './sheet.ts';
import { pickFromXml, type XmlElement } from './xml.ts';
import { openZip, type ZipEntry } from './zip.ts';

const mostTexts = 4_000_000;
const mostParts = 10_000;
const largestIndexBytes = 16 * 1024 * 1024;
/** A character can be written as seven: `_x000D_`. */
const longestMarkup = 7 * longestCell;

/** Whatever the zip or the XML parser trips over, the person can do only one thing about it. */
function explainDamage(error?: unknown): never {
  throw error instanceof ApiError ? error : refusal('damaged_workbook');
}

/** For the small parts that say where the others are. */
async function readIndex<Item>(entry: ZipEntry | undefined, pick: (element: XmlElement) => Item | undefined) {
  if (entry && entry.size > largestIndexBytes) throw refusal('too_large_unpacked');
  const items: Item[] = [];
  for await (const item of pickFromXml(entry, pick)) {
    if (items.push(item) > mostParts) throw refusal('too_large_unpacked');
  }
  return items;
}

/** A text can come in several runs. `rPh` holds a guide to its pronunciation, which is no part of it. */
const isTextRun = ({ name, parent }: XmlElement) => name === 't' && parent?.name !== 'rPh';

const extended = (text: string, run: string) =>
  text.length < longestMarkup ? text + run.slice(0, longestMarkup) : text;

const unescaped = (text: string) =>
  text
    .replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .slice(0, longestCell);

async function sharedTextsIn(entry: ZipEntry | undefined) {
  const shared = new SharedTexts();
  let runs = '';
  const texts = pickFromXml(entry, (element) => {
    if (isTextRun(element)) runs = extended(runs, element.text);
    if (element.name !== 'si') return undefined;
    const text = unescaped(runs);
    runs = '';
    return text;
  });
  for await (const text of texts) {
    shared.add(detached(text));
    if (shared.count > mostTexts) throw refusal('too_large_unpacked');
  }
  return shared;
}

/** 0 for `A7`, 26 for `AA7`. */
function columnOf(reference: string) {
  const letters = /^[A-Z]{1,3}(?![A-Z])/i.exec(reference)?.[0].toUpperCase() ?? explainDamage();
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function cellText(value: string, type: string | undefined, shared: SharedTexts) {
  if (type === 's') return shared.get(Number(value)) ?? explainDamage();
  // A number is stored whole, however it is shown: 9.0030199823E10 is exact.
  return type === undefined || type === 'n' ? String(Number(value)) : detached(unescaped(value));
}

async function* rowsOf(entry: ZipEntry, shared: SharedTexts) {
  let [number, column, value, seen] = [0, -1, '', 0];
  let cells: string[] = [];
  const rows = pickFromXml(entry, (element): Row | undefined => {
    const { name, attributes } = element;
    if (name === 'v' || isTextRun(element)) value = extended(value, element.text);
    if (name === 'c') {
      column = attributes.r ? columnOf(attributes.r) : column + 1;
      if (value && column < widestSheet) cells[column] = cellText(value, attributes.t, shared);
      value = '';
    }
    if (name !== 'row') return undefined;
    if (++seen > spreadsheetRows) throw refusal('too_many_rows');
    number = Number.parseInt(attributes.r ?? '', 10) || number + 1;
    if (number < 1 || number > spreadsheetRows) explainDamage();
    const row = { number, cells: Array.from(cells, (cell) => cell ?? '') };
    [cells, column] = [[], -1];
    return row;
  });
  try {
    for await (const row of rows) if (row.cells.length) yield row;
  } catch (error) {
    explainDamage(error);
  }
}

async function visibleSheets(bytes: Buffer): Promise<Sheet[]> {
  const entryAt = await openZip(bytes);
  const linksOf = (path: string) => {
    const { dir, base } = posix.parse(path);
    return readIndex(entryAt(posix.join(dir, '_rels', `${base}.rels`)), ({ attributes: { Id, Type, Target } }) =>
      Target ? { id: Id, type: Type ?? '', path: posix.resolve(dir, Target.replaceAll('\\', '/')) } : undefined,
    );
  };
  const main = (await linksOf('/')).find(({ type }) => type.endsWith('/officeDocument'))?.path ?? '/xl/workbook.xml';
  if (!entryAt(main) || !main.toLowerCase().endsWith('.xml')) throw refusal('unknown_format');

  let [isWorkbook, datesFrom1904] = [false, false];
  const visibleIds = await readIndex(entryAt(main), ({ name, attributes }) => {
    isWorkbook ||= name === 'workbook';
    if (name === 'workbookPr') datesFrom1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '');
    if (name !== 'sheet' || /hidden/i.test(attributes.state ?? '')) return undefined;
    return Object.entries(attributes).find(([attribute]) => attribute.endsWith(':id'))?.[1];
  });
  if (!isWorkbook) throw refusal('unknown_format');

  const links = (await linksOf(main)).map(({ id, type, path }) => ({ id, type, entry: entryAt(path) }));
  const shared = await sharedTextsIn(links.find(({ type }) => type.endsWith('/sharedStrings'))?.entry);
  const entriesById = new Map(links.map(({ id, entry }) => [id, entry]));
  return [...new Set(visibleIds.map((id) => entriesById.get(id) ?? explainDamage()))].map((entry) => ({
    rows: () => rowsOf(entry, shared),
    cellsCanShift: false,
    datesFrom1904,
  }));
}

export const xlsxSheets = (bytes: Buffer) => visibleSheets(bytes).catch(explainDamage);
