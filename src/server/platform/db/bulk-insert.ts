import { CompiledQuery } from 'kysely';

const quoted = (name: string) => `\`${name.replaceAll('`', '``')}\``;

/**
 * An insert that both databases accept, for `db.executeQuery`. Where rows come in great numbers, the query
 * builder's syntax trees cost about as much as the inserts themselves.
 */
export function bulkInsert(table: string, columns: string[], rows: unknown[][]) {
  const placeholders = Array(rows.length).fill(`(${columns.map(() => '?').join(', ')})`);
  const statement = `insert into ${quoted(table)} (${columns.map(quoted).join(', ')}) values ${placeholders.join(', ')}`;
  return CompiledQuery.raw(statement, ([] as unknown[]).concat(...rows));
}
