import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { connect } from 'node:tls';
import { expect, test } from 'vitest';
import { sharedClinic } from '../support/vitest.ts';

const clinic = await sharedClinic();

test('a request with both a length and chunks is refused, and its connection closed', async () => {
  const socket = connect({ host: '127.0.0.1', port: clinic.settings.CLINIC_PORT, ca: clinic.agent.options.ca });
  await once(socket, 'secureConnect');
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
  const patient = await clinic.as('patient');
  const body = Buffer.from('{"language":"en","__proto__":{"roles":["admin"]}}');
  await patient.patch(`/users/${patient.id}`, body, { 'content-type': 'application/json' });
  expect((await patient.get('/session')).body.user.roles).toEqual(['patient']);
  expect({}).not.toHaveProperty('roles');
});
