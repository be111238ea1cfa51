import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { eventually } from '../../support/eventually.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

async function rawConnection() {
  const socket = connect({ host: '127.0.0.1', port: clinic.settings.CLINIC_PORT, ca: clinic.agent.options.ca });
  await once(socket, 'secureConnect');
  onTestFinished(() => socket.destroy());
  return socket;
}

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
  const person = await clinic.person(memberRole);
  const body = Buffer.from(JSON.stringify({ login: person.login, password: person.password }));
  const signIn = async (type) => (await clinic.visitor().post('/session', body, { 'content-type': type })).status;
  const forms = ['text/plain', 'application/x-www-form-urlencoded', 'multipart/form-data; boundary=x'];
  expect(await Promise.all([...forms, 'application/json'].map(signIn))).toEqual([415, 415, 415, 200]);
});

test('a query parameter given twice is refused', async () => {
  const member = await clinic.as(memberRole);
  expect((await member.get('/me/access-log?limit=1')).outcome).toBe('200');
  expect((await member.get('/me/access-log?limit=1&limit=2')).outcome).toBe('400 invalid_input');
});

test('a field named __proto__ changes nothing', async () => {
  // An administrator may set roles, so only the reading of the body stands between this field and the account.
  const [admin, { id }] = [await clinic.as('admin'), await clinic.person(memberRole)];
  const change = (json) => admin.patch(`/users/${id}`, Buffer.from(json), { 'content-type': 'application/json' });

  const answer = await change('{"__proto__":{"roles":["admin"]}}');

  expect(answer.body.errors).toEqual([{ field: '__proto__', code: 'unknown_field' }]);
  expect((await admin.get(`/users/${id}`)).body.roles).toEqual([memberRole]);
  expect({}).not.toHaveProperty('roles');
  expect((await change('{"roles":["admin"]}')).body.roles).toEqual(['admin']);
});
