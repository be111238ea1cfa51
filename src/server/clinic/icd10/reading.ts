import type { Diagnosis } from '../../../contract/clinic/icd10.ts';
import { icd10CodeIn } from '../../../contract/clinic/icd10-code.ts';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { ApiError } from '../../platform/api-error.ts';
import { detached } from '../import/file/sheet.ts';
import { sheetsIn } from '../import/file/sheets.ts';
import type { XmlElement } from '../import/file/xml.ts';

const unreadable = (cause: string, detail: string) => new ApiError('file_unreadable', { cause, detail });

function assertFew(entries: number) {
  if (entries > clinicLimits.icd10Codes)
    throw new ApiError('too_large', {
      cause: 'too_many_rows',
      detail: `The file has more than ${clinicLimits.icd10Codes} entries`,
    });
}

/** One line that an entry accepts as the name of a diagnosis. */
const tidy = (name: string) =>
  detached(
    [
      ...name
        .slice(0, 4000)
        .normalize('NFC')
        .replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ')
        .trim(),
    ]
      .slice(0, clinicLimits.diagnosisLength)
      .join(''),
  );

async function* piecesOf(bytes: Buffer) {
  for (let start = 0; start < bytes.length; start += 65_536) yield bytes.subarray(start, start + 65_536);
}

async function namedNodes(bytes: Buffer) {
  const { pickFromXml } = await import('../import/file/xml.ts');
  const names = new Map<XmlElement, string>();
  const pick = ({ name, parent, text }: XmlElement) =>
    name === 'name' && parent?.name === 'node' ? { node: parent, text } : undefined;
  try {
    for await (const { node, text } of pickFromXml({ size: bytes.length, unpack: () => piecesOf(bytes) }, pick)) {
      if (!names.has(node)) assertFew(names.set(node, tidy(text)).size);
    }
  } catch (error) {
    if (error instanceof ApiError && error.code === 'too_large') throw error;
    throw unreadable('damaged_xml', 'The XML is damaged, cut short or in neither UTF-8 nor UTF-16; download it again');
  }
  return names;
}

/** Chapters, blocks and synonyms are no codes. `.9` continues its category, and a lone digit its subcategory. */
async function fromXml(bytes: Buffer) {
  const names = await namedNodes(bytes);

  function diagnosisAt(node: XmlElement): Diagnosis | undefined {
    const [stated, name] = [node.attributes.code?.replace(/[†*+\s]/g, '') ?? '', names.get(node)];
    if (!name) return undefined;
    const whole = icd10CodeIn(stated);
    if (whole || !/^\.?\d\d?$/.test(stated)) return whole ? { code: whole, name } : undefined;
    let above: Diagnosis | undefined;
    for (let ancestor = node.parent; ancestor && !above; ancestor = ancestor.parent) above = diagnosisAt(ancestor);
    const code = above && above.code.includes('.') !== stated.startsWith('.') && icd10CodeIn(above.code + stated);
    return code ? { code, name: tidy(`${above?.name}: ${name}`) } : undefined;
  }

  const depthOf = (node: XmlElement | undefined): number => (node ? 1 + depthOf(node.parent) : 0);
  // A block may have the code of its one category, which lies deeper and so comes later.
  const nodes = [...names.keys()].map((node) => ({ node, depth: depthOf(node) })).sort((a, b) => a.depth - b.depth);
  return { found: nodes.flatMap(({ node }) => diagnosisAt(node) ?? []), skipped: 0 };
}

/** In each row, the first code and the first words after it, or else before it. */
async function fromTable(bytes: Buffer) {
  const found: Diagnosis[] = [];
  let rows = 0;
  for (const sheet of await sheetsIn(bytes, {})) {
    for await (const { cells } of sheet.rows()) {
      const filled = cells.filter((cell) => /\S/.test(cell));
      if (filled.length) assertFew(++rows);
      const place = filled.findIndex(icd10CodeIn);
      const code = icd10CodeIn(filled[place] ?? '');
      const name = [...filled.slice(place + 1), ...filled.slice(0, place)].find((cell) => /\p{L}{2}/u.test(cell));
      if (code && name) found.push({ code, name: tidy(name) });
    }
  }
  return { found, skipped: rows - found.length };
}

export async function readList(bytes: Buffer) {
  const isXml = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*</.test(bytes.toString('latin1', 0, 200).replaceAll('\0', ''));
  const { found, skipped } = await (isXml ? fromXml : fromTable)(bytes);
  // A wrong file with a stray `A10` in it must not take the place of the list.
  if (found.length === 0 || skipped > 10 + found.length)
    throw unreadable('no_codes', 'The file is no list of ICD-10 codes with their names');
  return { names: new Map(found.map(({ code, name }) => [code, name])), skipped };
}
