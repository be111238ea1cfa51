import { type SelectQueryBuilder, type SqlBool, type StringReference, sql } from 'kysely';
import { z } from 'zod';
import { invalidField } from '../api-error.ts';

export interface Paging {
  cursor?: string | undefined;
  limit?: number | undefined;
}

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

export const defaultLimit = 50;

const Position = z.tuple([z.union([z.string(), z.int()]), z.union([z.string(), z.int()])]);
type Position = z.infer<typeof Position>;

export const writeCursor = (position: Position) => Buffer.from(JSON.stringify(position)).toString('base64url');

export function readCursor(cursor: string): Position {
  try {
    return Position.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw invalidField('cursor', 'invalid');
  }
}

/** One page in the order of two columns that together are unique. A late page costs what the first does. */
export async function pageOf<Schema, From extends keyof Schema, Row>(
  query: SelectQueryBuilder<Schema, From, Row>,
  { cursor, limit = defaultLimit }: Paging,
  columns: [StringReference<Schema, From>, StringReference<Schema, From>],
  direction: 'asc' | 'desc' = 'asc',
): Promise<Page<Row>> {
  const [major, minor] = [sql.ref(columns[0]), sql.ref(columns[1])];
  if (cursor) {
    const [a, b] = readCursor(cursor);
    const past = sql.raw(direction === 'asc' ? '>' : '<');
    query = query.where(sql<SqlBool>`${major} ${past}= ${a} and (${major} ${past} ${a} or ${minor} ${past} ${b})`);
  }
  const rows = await query
    .select([major.as('major'), minor.as('minor')])
    .orderBy(major, direction)
    .orderBy(minor, direction)
    .limit(limit + 1)
    .$castTo<Row & { major: Position[0]; minor: Position[1] }>()
    .execute();
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit) as Row[], nextCursor: last ? writeCursor([last.major, last.minor]) : null };
}

export async function countOf<Schema, From extends keyof Schema, Row>(query: SelectQueryBuilder<Schema, From, Row>) {
  const count = query.clearSelect().select(sql`count(*)`.as('count')).$castTo<{ count: number }>();
  return Number((await count.executeTakeFirstOrThrow()).count);
}

export const mapPage = <Row, Item>({ items, nextCursor }: Page<Row>, view: (row: Row) => Item): Page<Item> => ({
  items: items.map((row) => view(row)),
  nextCursor,
});

export const onlyPage = <Item>(items: Item[]): Page<Item> => ({ items, nextCursor: null });
