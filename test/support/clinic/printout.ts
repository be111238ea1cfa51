import { extractText } from 'unpdf';

/** The text of each page, as a reader that had no part in writing the file finds it. */
export const pagesOf = async (bytes: Buffer) =>
  (await extractText(new Uint8Array(bytes))).text.map((page) => page.replace(/\s+/g, ' '));
