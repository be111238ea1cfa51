import { readFileSync } from 'node:fs';

/** The role that each column of the table signs in with. */
export const roleOf = {
  nobody: undefined,
  patient: 'patient',
  otherPatient: 'patient',
  doctor: 'doctor',
  otherDoctor: 'doctor',
  staff: 'staff',
  admin: 'admin',
};
export const columns = Object.keys(roleOf);

export const matrix = readFileSync(new URL('./matrix.txt', import.meta.url), 'utf8')
  .split(/\r?\n/)
  .filter((line) => line && !line.startsWith('#'))
  .map((line) => {
    const [route, situation, ...rest] = line.split(/ {2,}/);
    const cells = Object.fromEntries(columns.map((column, index) => [column, rest[index]]));
    const last = rest[columns.length];
    return { route, situation, cells, ...(rest.includes('but') ? { code: last } : { entry: last }) };
  });

/** By the table, and not by what the route says of itself. */
export const isPublic = (route) => matrix.some((row) => row.route === route && row.cells.nobody !== '401');
