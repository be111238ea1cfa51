import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openConnection, request } from '../connection.ts';
import { alone, ask, connections, interleave, renewing, repeating } from '../load.ts';
import { noteReads, sessionChecks } from '../questions.ts';
import { atLeast, percent, reportRatio, times } from '../report.ts';

async function startPeer(lab, clinic, database, script, ...args) {
  const settings = {
    ...(await lab.storage(database, script.replace('-', '_'))),
    CLINIC_TLS_CERT_FILE: join(clinic.settings.CLINIC_DATA_DIR, 'self-signed.pem'),
    NODE_ENV: 'production',
  };
  return lab.start(settings, [fileURLToPath(new URL(`../peers/${script}.js`, import.meta.url)), ...args]);
}

async function betterAuthSide(lab, clinic, database) {
  const peer = await startPeer(lab, clinic, database, 'better-auth');
  const connection = await openConnection(peer);
  const questions = [];
  for (let number = 0; number < connections; number++) {
    const body = { name: 'Anna Testowa', email: `patient${number}@example.com`, password: randomUUID() };
    const { head } = await ask(connection, {
      bytes: request('POST', '/auth/sign-up/email', { body }),
      holds: body.email,
    });
    const [, cookie] = /set-cookie: ([^;]+)/i.exec(head);
    questions.push({ bytes: request('GET', '/auth/get-session', { cookie }), holds: body.email });
  }
  connection.close();
  return repeating(peer, questions);
}

/** It gets the very request, and sends the very body, of one of the clinic's session checks. */
async function bareSide(lab, clinic, question) {
  const connection = await openConnection(clinic);
  const { body } = await ask(connection, question);
  connection.close();
  const json = Buffer.from(body, 'latin1').toString();
  return repeating(await startPeer(lab, clinic, 'SQLite', 'bare', json), [question]);
}

export async function sessions(lab, database) {
  const clinic = await lab.clinic(database);
  const checks = await sessionChecks(clinic);
  const onSqlite = database === 'SQLite';
  const [ours, theirs] = [renewing(clinic, checks), await betterAuthSide(lab, clinic, database)];
  const { session, betterAuth, note, bare, sessionAlone, betterAuthAlone } = await interleave(
    {
      ...(onSqlite && { bare: await bareSide(lab, clinic, checks()[0]) }),
      session: ours,
      betterAuth: theirs,
      note: renewing(clinic, await noteReads(clinic)),
      sessionAlone: alone(ours),
      betterAuthAlone: alone(theirs),
    },
    { rounds: 9, seconds: 1.5 },
  );
  const against = `against Better Auth's session check, ${database}`;
  reportRatio(`Session check ${against}`, atLeast(onSqlite ? 15 : 12, times), session, betterAuth);
  if (bare) reportRatio('Session check against a bare server, SQLite', atLeast(0.5, percent), session, bare);
  reportRatio(`One connection alone ${against}`, atLeast(4, times), sessionAlone, betterAuthAlone);
  reportRatio(`Reading a note ${against}`, atLeast(4, times), note, betterAuth);
}
