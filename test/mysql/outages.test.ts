import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { isOutage } from '../../src/server/platform/db/errors.ts';
import { tally } from '../support/client.ts';
import { administer, databaseServer } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { ownClinic } from '../support/vitest.ts';

const connectionsOf = ({ database }) =>
  administer(databaseServer, `select id from information_schema.processlist where user = '${database.name}'`);

/** Holds the whole process, so that the pool learns nothing of what the server does meanwhile. */
const stall = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

const shortenIdleTime = (db) => sql`set session wait_timeout = 1`.execute(db);

test('a connection that MySQL closed for being idle is replaced', async () => {
  const clinic = await ownClinic();
  const patient = await clinic.as('patient');
  const before = (await connectionsOf(clinic)).length;

  await shortenIdleTime(clinic.db);
  await eventually(async () => (await connectionsOf(clinic)).length < before);

  expect((await patient.get('/session')).outcome).toBe('200');
});

test('a statement that crosses with that closing is an outage, and no fault', async () => {
  const { db } = await ownClinic();

  const crossing = db.connection().execute(async (db) => {
    await shortenIdleTime(db);
    stall(2500);
    await sql`select 1`.execute(db);
  });

  await expect(crossing).rejects.toSatisfy(isOutage);
  await eventually(() => sql`select 1`.execute(db).catch((error) => void expect(error).toSatisfy(isOutage)));
});

test.for([
  ['offline mode', 'set global offline_mode = on', 'set global offline_mode = off'],
  ['a read-only server', 'set global super_read_only = on', 'set global read_only = off'],
  ['a locked account', 'alter user NAME account lock', 'alter user NAME account unlock'],
  ['an expired password', 'alter user NAME password expire', "alter user NAME identified by 'PASSWORD'"],
])('%s gives 503, and service resumes after it', async ([, ...statements]) => {
  const clinic = await ownClinic();
  const { username, password } = new URL(clinic.database.url);
  const [begin, end] = statements.map((text) => text.replace('NAME', username).replace('PASSWORD', password));
  const { user } = await clinic.as('patient');
  onTestFinished(() => administer(databaseServer, end));

  await administer(databaseServer, begin);
  for (const { id } of await connectionsOf(clinic)) await administer(databaseServer, `kill ${id}`).catch(() => {});
  const answers = await Promise.all([1, 2, 3].map(() => clinic.visitor().trySignIn(user)));
  expect(tally([...answers, await clinic.visitor().get('/health')])).toEqual({ '503 unavailable': 4 });

  await administer(databaseServer, end);
  expect((await clinic.visitor().trySignIn(user)).status).toBeLessThan(300);
});
