import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { day } from '../../../src/server/platform/clock.ts';
import { Client, tally } from '../../support/client.ts';
import { spawnCommand } from '../../support/command.ts';
import { eventually } from '../../support/eventually.ts';
import { freePort } from '../../support/port.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

async function rawConnection() {
  const socket = connect({ host: '127.0.0.1', port: clinic.settings.CLINIC_PORT, ca: clinic.agent.options.ca });
  await once(socket, 'secureConnect');
  onTestFinished(() => socket.destroy());
  return socket;
}

test('long notes saved back to back on one connection are all answered', async () => {
  // Only with the server in another process can a request arrive before the last answer counts as written.
  const port = await freePort();
  const server = spawnCommand(['start'], { ...clinic.settings, CLINIC_PORT: String(port) });
  onTestFinished(() => server.child.kill('SIGKILL') && server.ended);
  await server.printed(/is running at/);
  const author = await clinic.as('doctor');
  const visit = await clinic.visit(await clinic.person('patient'), author, { startsIn: -day });
  const doctor = new Client({ url: `https://localhost:${port}`, agent: clinic.agent }, author);

  const answers = [];
  for (let baseVersion = 0; baseVersion < 60; baseVersion++) {
    // Node.js holds back at 16 kB in version 20, and at 64 kB later.
    const note = { text: 'x'.repeat(baseVersion % 2 ? 20_000 : 90_000), baseVersion, reason: 'Dopisek' };
    answers.push(await doctor.put(`/visits/${visit.id}/note`, note));
  }

  expect(tally(answers)).toEqual({ 200: 60 });
});

test('a client that reads no answers is not read either, and loses no request by it', async () => {
  const socket = await rawConnection();
  let begun = 0;
  const count = () => begun++;
  subscribe('http.server.request.start', count);
  onTestFinished(() => unsubscribe('http.server.request.start', count));
  const request = (connection) =>
    `GET /api/openapi.json HTTP/1.1\r\nHost: localhost\r\nConnection: ${connection}\r\nX-Padding: ${'x'.repeat(15_000)}\r\n\r\n`;

  socket.write(request('keep-alive').repeat(199) + request('close'));
  await eventually(async () => begun > 0 && begun === (await sleep(300).then(() => begun)));

  expect(begun).toBeLessThan(200);
  expect((await text(socket)).match(/HTTP\/1\.1 \d+/g)).toEqual(Array(200).fill('HTTP/1.1 200'));
});

test('a request with both a length and chunks is refused, and its connection closed', async () => {
  const socket = await rawConnection();
  const head = 'Host: localhost\r\nContent-Type: application/json\r\nContent-Length: 5\r\nTransfer-Encoding: chunked';
  const second = 'GET /api/health HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n';
  socket.write(`POST /api/session HTTP/1.1\r\n${head}\r\n\r\n0\r\n\r\n${second}`);
  expect((await text(socket)).match(/HTTP\/1\.1 \d+/g)).toEqual(['HTTP/1.1 400']);
});

test('TRACE is not served', async () => {
  expect((await clinic.visitor().send('TRACE', '/health')).outcome).toBe('404 not_found');
});

test('no answer lets another origin read it', async () => {
  const elsewhere = clinic.visitor({ headers: { origin: 'https://elsewhere.example' } });
  const preflight = await elsewhere.send('OPTIONS', '/session', undefined, { 'access-control-request-method': 'POST' });
  const read = await elsewhere.get('/clinic');
  expect([preflight.outcome, read.outcome]).toEqual(['403 cross_origin', '200']);
  for (const { headers } of [preflight, read]) expect(String(Object.keys(headers))).not.toContain('access-control');
});

test('a body that a plain form could send is refused', async () => {
  const person = await clinic.person('patient');
  const body = Buffer.from(JSON.stringify({ login: person.login, password: person.password }));
  const signIn = async (type) => (await clinic.visitor().post('/session', body, { 'content-type': type })).status;
  const forms = ['text/plain', 'application/x-www-form-urlencoded', 'multipart/form-data; boundary=x'];
  expect(await Promise.all([...forms, 'application/json'].map(signIn))).toEqual([415, 415, 415, 200]);
});

test('a query parameter given twice is refused', async () => {
  const patient = await clinic.as('patient');
  expect((await patient.get('/slots?specialty=a')).outcome).toBe('200');
  expect((await patient.get('/slots?specialty=a&specialty=b')).outcome).toBe('400 invalid_input');
});

test('a field named __proto__ changes nothing', async () => {
  // An administrator may set roles, so only the reading of the body stands between this field and the account.
  const [admin, { id }] = [await clinic.as('admin'), await clinic.person('patient')];
  const change = (json) => admin.patch(`/users/${id}`, Buffer.from(json), { 'content-type': 'application/json' });

  const answer = await change('{"__proto__":{"roles":["admin"]}}');

  expect(answer.body.errors).toEqual([{ field: '__proto__', code: 'unknown_field' }]);
  expect((await admin.get(`/users/${id}`)).body.roles).toEqual(['patient']);
  expect({}).not.toHaveProperty('roles');
  expect((await change('{"roles":["admin"]}')).body.roles).toEqual(['admin']);
});
