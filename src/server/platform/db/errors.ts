import { codeOf } from '../operator-error.ts';

const mysqlNumberOf = (error: unknown) =>
  error instanceof Error && 'sqlState' in error && 'errno' in error ? error.errno : 0;

/** A unique constraint refused the write; with `column`, the constraint on that column. */
export function isDuplicate(error: unknown, column = '') {
  if (!/^(ER_DUP_ENTRY|SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY))$/.test(codeOf(error))) return false;
  // Both databases end their message with the column, or with an index that is named after it.
  return String(error).replace(/'$/, '').endsWith(column);
}

/** Whether the insert happened. On both databases a refused statement leaves its transaction usable. */
export const unlessDuplicate = (insert: Promise<unknown>) =>
  insert.then(
    () => true,
    (error: unknown) => {
      if (isDuplicate(error)) return false;
      throw error;
    },
  );

/** A deadlock, or a conflict between Galera nodes. The transaction was rolled back and can be tried again. */
export const isConflict = (error: unknown) => mysqlNumberOf(error) === 1213;

// A failed write, a full disk or table, too many connections, a node that is not ready, shutting down or
// read-only, a failed commit, a lock that stays taken, a killed query or connection.
const mysqlOutages = new Set<unknown>([
  3, 1021, 1026, 1030, 1040, 1047, 1053, 1114, 1180, 1205, 1213, 1290, 1317, 1836, 1927,
]);

/** The database is down, full or overloaded, as opposed to a fault in this program. */
export const isOutage = (error: unknown) =>
  /^SQLITE_(FULL|IOERR|BUSY|CANTOPEN|READONLY|NOMEM|PROTOCOL)/.test(codeOf(error)) ||
  mysqlOutages.has(mysqlNumberOf(error)) ||
  (error instanceof Error && 'fatal' in error && error.fatal === true);
