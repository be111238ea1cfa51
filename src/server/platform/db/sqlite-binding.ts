import { createRequire } from 'node:module';
import type Sqlite from 'better-sqlite3';
import { OperatorError } from '../operator-error.ts';

// No one version runs everywhere. 13 crashes on Node.js 20, and 12, if compiled against 24.19 or later, aborts the
// process when a statement is garbage-collected. 13 is optional, so npm leaves it out on 20. npm also drops it on
// a machine with no build tools, where 12 can only be a downloaded binary.
const candidates = [
  ...(Number.parseInt(process.versions.node, 10) >= 22 ? ['better-sqlite3-13'] : []),
  'better-sqlite3',
];

function loadBinding() {
  let cause: unknown;
  for (const name of candidates) {
    try {
      const Database: typeof Sqlite = createRequire(import.meta.url)(name);
      // The binary is loaded only by the first use.
      new Database(':memory:').close();
      return Database;
    } catch (error) {
      cause = error;
    }
  }
  throw new OperatorError(
    'The SQLite driver is not built for this Node.js; install the clinic again, and allow its install scripts.',
    { cause },
  );
}

export const Database = loadBinding();
