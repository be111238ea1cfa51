/** `A` for 0, `AA` for 26. */
export const columnLetter = (index: number): string =>
  `${index < 26 ? '' : columnLetter(Math.floor(index / 26) - 1)}${String.fromCharCode(65 + (index % 26))}`;

/**
 * An apostrophe keeps a spreadsheet from running text as a formula. It also goes after each separator, since
 * a spreadsheet that expects semicolons ignores these quotes and starts a new cell there.
 */
const csvCell = (text = '') =>
  `"${text.replace(/(^|[;,\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'").replaceAll('"', '""')}"`;

export const csvLine = (cells: (string | undefined)[]) => `${cells.map((cell) => csvCell(cell)).join(',')}\r\n`;
