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

const mysqlOutages = new Set<unknown>(
  Object.values({
    failedWriteOrFullDisk: [3, 1021, 1026, 1030, 1114, 1180, 1598],
    outOfMemoryOrConnections: [1037, 1038, 1040, 1041, 1135, 1203, 1226],
    notReadyOrOffline: [1047, 1053, 3032, 3100],
    readOnly: [1290, 1836],
    lockStaysTaken: [1205, 1213],
    killedOrTimedOut: [1317, 1927, 1969, 3024, 3169],
    connectionBrokenOrIdle: [1152, 1158, 1159, 1160, 1161, 1184, 4031],
  }).flat(),
);

/** The database is down, full or overloaded, as opposed to a fault in this program. */
export const isOutage = (error: unknown) =>
  /^SQLITE_(FULL|IOERR|BUSY|CANTOPEN|READONLY|NOMEM|PROTOCOL)/.test(codeOf(error)) ||
  mysqlOutages.has(mysqlNumberOf(error)) ||
  (error instanceof Error && 'fatal' in error && error.fatal === true);
