import { vi } from 'vitest';
import { administer } from './database.ts';
import { eventually } from './eventually.ts';

async function waitingStatements({ adminUrl }) {
  const [{ waiting }] = await administer(
    adminUrl,
    `select count(*) as waiting from information_schema.processlist
      where db = database() and command = 'Query' and time >= 1 and id != connection_id()`,
  );
  return waiting;
}

/**
 * For a test that holds a transaction open. Starts each request once the one before it waits for that transaction,
 * or has been answered, and returns the answers to come.
 */
export async function heldUpInTurn({ db, database }, ...requests) {
  // On SQLite a writer waits to begin, and on a database server it waits at a row.
  const begun = vi.spyOn(db, 'transaction');
  const waiting = () => (database.adminUrl ? waitingStatements(database) : begun.mock.calls.length);
  const answers = [];
  try {
    for (const request of requests) {
      const before = await waiting();
      let isAnswered = false;
      answers.push(request().finally(() => (isAnswered = true)));
      await eventually(async () => isAnswered || (await waiting()) > before);
    }
  } finally {
    begun.mockRestore();
  }
  return answers;
}
