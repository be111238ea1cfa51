import { readFileSync } from 'node:fs';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { roleOf } from '../clinic/scenes.ts';
import { deskRole } from '../roles.ts';

export const columns = Object.keys(roleOf);

/** The column of a second member, who has nothing to do with the first. */
export const stranger = columns.findLast((column) => roleOf[column] === memberRole);

/** `headings` has, for each cell of a row, the columns that it stands for. A cell that a row lacks is a 403. */
const rowsIn = (path, headings) =>
  readFileSync(new URL(path, import.meta.url), 'utf8')
    .split(/\r?\n/)
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => {
      const [route, situation, ...rest] = line.split(/ {2,}/);
      const given = rest.filter((cell) => /^(yes|but|\d{3})$/.test(cell));
      const cellOf = (column) => given[headings.findIndex((heading) => [heading].flat().includes(column))] ?? '403';
      const cells = Object.fromEntries(columns.map((column) => [column, cellOf(column)]));
      // One of the core's audit actions is named after the member's role.
      const last = rest[given.length]?.replace('MEMBER', memberRole);
      return { route, situation, cells, ...(rest.includes('but') ? { code: last } : { entry: last }) };
    });

export const matrix = [
  ...rowsIn('../../api/core/access/matrix.txt', ['nobody', memberRole, stranger, deskRole, 'admin', columns]),
  ...rowsIn('../../api/clinic/matrix.txt', columns),
];

/** By the table, and not by what the route says of itself. */
export const isPublic = (route) => matrix.some((row) => row.route === route && row.cells.nobody !== '401');
