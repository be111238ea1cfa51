import { setImmediate as nextTurn } from 'node:timers/promises';
import { SaxesParser } from 'saxes';
import { longestRow, refusal } from './sheet.ts';
import { unpack, type ZipEntry } from './zip.ts';

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  text: string;
  parent: XmlElement | undefined;
}

const deepestNesting = 64;

/**
 * Streams one part of a workbook. `pick` sees each element as it closes, children first, and what it returns
 * is yielded. No tree is built, and the parser expands no entity that a document declares.
 */
export async function* pickFromXml<Item>(entry: ZipEntry | undefined, pick: (element: XmlElement) => Item | undefined) {
  if (!entry) return;
  const parser = new SaxesParser({ xmlns: false, position: false });
  const open: XmlElement[] = [];
  const picked: Item[] = [];
  let sinceLastElement = 0;
  const addText = (text: string) => {
    const element = open.at(-1);
    if (element) element.text += text;
  };
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name: name.slice(name.indexOf(':') + 1), attributes, text: '', parent: open.at(-1) };
    if (open.push(element) > deepestNesting) throw refusal('damaged_workbook');
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const element = open.pop();
    const item = element && pick(element);
    if (item !== undefined) picked.push(item);
    sinceLastElement = 0;
  });

  const decoder = new TextDecoder('utf-8', { fatal: true });
  for await (const chunk of unpack(entry)) {
    sinceLastElement += chunk.length;
    if (sinceLastElement > longestRow) throw refusal('too_large_unpacked');
    parser.write(decoder.decode(chunk, { stream: true }));
    yield* picked.splice(0);
    await nextTurn();
  }
  parser.close();
}
