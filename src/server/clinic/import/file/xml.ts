import { setImmediate as nextTurn } from 'node:timers/promises';
import { SaxesParser } from 'saxes';
import { longestRow, refusal } from './sheet.ts';
import type { ZipEntry } from './zip.ts';

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  /** What follows its last child. */
  text: string;
  parent: XmlElement | undefined;
}

const deepestNesting = 64;
const mostAttributes = 256;
/** A link or a merged cell in each row of the longest list is far fewer. */
const mostElementsPassedOver = 1_000_000;

function decoderFor(start: Buffer) {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[start.toString('hex', 0, 2)];
  return new TextDecoder(encoding ?? 'utf-8', { fatal: true });
}

/**
 * Streams one part of a workbook. `pick` sees each element as it closes, children first, and what it returns
 * is yielded. No tree is built, and the parser expands no entity that a document declares.
 */
export async function* pickFromXml<Item>(entry: ZipEntry | undefined, pick: (element: XmlElement) => Item | undefined) {
  if (!entry) return;
  const parser = new SaxesParser({ xmlns: false, position: false });
  const open: XmlElement[] = [];
  const picked: Item[] = [];
  let [sinceLastElement, passedOver, attributeCount] = [0, 0, 0];
  const addText = (text: string) => {
    const element = open.at(-1);
    if (element) element.text += text;
  };
  parser.on('attribute', () => {
    if (++attributeCount > mostAttributes) throw refusal('damaged_workbook');
  });
  parser.on('opentag', ({ name, attributes }) => {
    attributeCount = 0;
    const element = { name: name.slice(name.indexOf(':') + 1), attributes, text: '', parent: open.at(-1) };
    if (open.push(element) > deepestNesting) throw refusal('damaged_workbook');
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const element = open.pop();
    const item = element && pick(element);
    if (item !== undefined) picked.push(item);
    passedOver = item === undefined ? passedOver + 1 : 0;
    if (passedOver > mostElementsPassedOver) throw refusal('too_large_unpacked');
    if (element?.parent) element.parent.text = '';
    sinceLastElement = 0;
  });

  let decoder: ReturnType<typeof decoderFor> | undefined;
  for await (const chunk of entry.unpack()) {
    decoder ??= decoderFor(chunk);
    sinceLastElement += chunk.length;
    if (sinceLastElement > longestRow) throw refusal('too_large_unpacked');
    parser.write(decoder.decode(chunk, { stream: true }));
    yield* picked.splice(0);
    await nextTurn();
  }
  parser.close();
}
