import { setImmediate as nextTurn } from 'node:timers/promises';
import { type SelectQueryBuilder, sql } from 'kysely';
import type { Db } from './tables.ts';

const lookupsPerStatement = 16;

/**
 * For a select of at most one row that runs very often. It is compiled once, and the calls of one turn of the
 * event loop travel as one statement. That starts after the last of them, so no call gets an older row than
 * it would have got alone.
 */
export function prepareLookup<Schema, From extends keyof Schema, Row>(
  shared: Db,
  query: SelectQueryBuilder<Schema, From, Row>,
) {
  const compiled = query.compile();
  const selects = Array.from({ length: lookupsPerStatement }, (_, place) => query.select(sql.lit(place).as('place')));
  const statements = selects.map((_, last) =>
    selects
      .slice(0, last + 1)
      .reduce((all, next) => all.unionAll(next))
      .compile(),
  );
  let gathering: { calls: unknown[][]; rows: Promise<(Row & { place: number })[]> } | undefined;

  async function send(calls: unknown[][]) {
    await nextTurn();
    if (gathering?.calls === calls) gathering = undefined;
    const statement = { ...(statements[calls.length - 1] ?? compiled), parameters: calls.flat() };
    return (await shared.executeQuery<Row & { place: number }>(statement)).rows;
  }

  return async (db: Db, parameters: unknown[]): Promise<Row | undefined> => {
    // A transaction has to see its own writes.
    if (db !== shared) return (await db.executeQuery<Row>({ ...compiled, parameters })).rows[0];
    if (!gathering || gathering.calls.length === lookupsPerStatement) {
      const calls: unknown[][] = [];
      gathering = { calls, rows: send(calls) };
    }
    const place = gathering.calls.push(parameters) - 1;
    return (await gathering.rows).find((row) => row.place === place);
  };
}
