import { setImmediate as nextTurn } from 'node:timers/promises';
import { type CompiledQuery, type SelectQueryBuilder, type SqlBool, type StringReference, sql } from 'kysely';
import type { Db } from './tables.ts';

const lookupsPerStatement = 32;

type Value = string | number;

/** Tells the driver that a select runs very often, and that its rows may come in any order. */
export interface LookupQuery<Row = unknown> extends CompiledQuery<Row> {
  isLookup: true;
}

/** The calls of one turn of the event loop, and what will be found for them all. */
interface Batch<Row> {
  calls: Value[][];
  rows: Promise<Row[]>;
}

/**
 * For a select of a few rows that runs very often, has no order, limit or values of its own, and finds its rows by these
 * columns, which it also selects. It is compiled once, and the calls of one turn of the event loop travel as one statement.
 * That starts after the last of them, so no call gets an older row than it would have got alone.
 */
export function lookup<Schema, From extends keyof Schema, Row, Key extends string>(
  select: (db: Db) => SelectQueryBuilder<Schema, From, Row>,
  columns: Record<Key, NoInfer<StringReference<Schema, From>>>,
) {
  const keys = Object.keys(columns) as Key[];

  function matching(db: Db, calls: Value[][]) {
    const asked = (values: Value[]) => keys.map((key, place) => sql`${sql.ref(columns[key])} = ${values[place]}`);
    const conditions = calls.map((values) => sql.join(asked(values), sql` and `));
    return select(db).where(sql<SqlBool>`(${sql.join(conditions, sql` or `)})`);
  }

  const states = new WeakMap<Db, { statements: CompiledQuery<Row>[]; gathering?: Batch<Row> }>();

  function gather(db: Db, values: Value[]) {
    const state = states.get(db) ?? { statements: [] };
    states.set(db, state);

    async function send(calls: Value[][]) {
      await nextTurn();
      if (state.gathering?.calls === calls) state.gathering = undefined;
      const statement = state.statements[calls.length] ?? (matching(db, calls).compile() as CompiledQuery<Row>);
      state.statements[calls.length] = statement;
      const { sql, query, queryId } = statement;
      const lookupQuery: LookupQuery<Row> = { sql, query, queryId, parameters: calls.flat(), isLookup: true };
      return (await db.executeQuery<Row>(lookupQuery)).rows;
    }

    if (!state.gathering || state.gathering.calls.length === lookupsPerStatement) {
      const calls: Value[][] = [];
      state.gathering = { calls, rows: send(calls) };
    }
    state.gathering.calls.push(values);
    return state.gathering.rows;
  }

  /** Two calls may get the same object, so neither may change it. */
  return async (db: Db, wanted: Record<Key, Value> & Pick<Row, Key & keyof Row>): Promise<Readonly<Row>[]> => {
    const values = keys.map((key) => wanted[key]);
    // A transaction has to see its own writes.
    const rows = await (db.isTransaction ? (matching(db, [values]).execute() as Promise<Row[]>) : gather(db, values));
    return rows.filter((row) => keys.every((key) => (row as Record<Key, unknown>)[key] === wanted[key]));
  };
}
