const row = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

export const table = (head: string[], rows: string[][]) =>
  [row(head), `|${'---|'.repeat(head.length)}`, ...rows.map(row)].join('\n');

export const code = (text: string) => `\`${text}\``;

export const page = (source: string, ...blocks: string[]) =>
  `${[`<!-- Written by \`npm run docs\` from ${source}. -->`, ...blocks].join('\n\n')}\n`;
