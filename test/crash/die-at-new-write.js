import { appendFileSync, readFileSync } from 'node:fs';
import { DefaultQueryExecutor } from 'kysely';

// Loaded before the server. It kills the process just after a write that no earlier process of the test got to.

const { TEST_WRITES_FILE: file, TEST_KILL_EVERY: every } = process.env;
const seen = new Set(readFileSync(file, 'utf8').split('\n').slice(0, -1));
const { executeQuery } = DefaultQueryExecutor.prototype;

DefaultQueryExecutor.prototype.executeQuery = async function (query, ...rest) {
  const result = await executeQuery.call(this, query, ...rest);
  const { sql, parameters } = query;
  const step = JSON.stringify(/^insert into .migrations/.test(sql) ? parameters[0] : sql);
  if (/^\s*(select|with|show|pragma)\b/i.test(sql) || seen.has(step)) return result;
  appendFileSync(file, `${step}\n`);
  if (seen.add(step).size % Number(every) === 0) process.kill(process.pid, 'SIGKILL');
  return result;
};
