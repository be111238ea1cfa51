import { createRequire } from 'node:module';
import type Sqlite from 'better-sqlite3';
import { OperatorError } from '../operator-error.ts';

// No one version runs everywhere. 13 crashes on Node.js 20, and 12, compiled for 24.19 or later, aborts the process
// when a statement is garbage-collected. 13 is an optional dependency, which npm leaves out on 20.
const name = Number.parseInt(process.versions.node, 10) >= 22 ? 'better-sqlite3-13' : 'better-sqlite3';

function loadBinding() {
  try {
    const Database: typeof Sqlite = createRequire(import.meta.url)(name);
    // The binary is loaded only by the first use.
    new Database(':memory:').close();
    return Database;
  } catch {
    throw new OperatorError(
      `The SQLite driver (${name}) is not built for this Node.js; install the clinic again, with its install scripts.`,
    );
  }
}

export const Database = loadBinding();
