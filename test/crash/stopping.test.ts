import { once } from 'node:events';
import { request } from 'node:https';
import { json, text } from 'node:stream/consumers';
import { connect } from 'node:tls';
import { expect, test } from 'vitest';
import { eventually } from '../support/eventually.ts';
import { expectNothingLost } from './nothing-lost.ts';
import { openPractice } from './practice.ts';
import { Traffic } from './traffic.ts';

async function openConnection({ settings, certificate }) {
  const socket = connect({ host: '127.0.0.1', port: Number(settings.CLINIC_PORT), ca: certificate });
  await once(socket, 'secureConnect');
  return socket.on('error', () => {}).resume();
}

test.for(['1', '2'])('SIGTERM finishes a request under way, with CLINIC_WORKERS=%s', async (workers) => {
  const practice = await openPractice();
  const server = await practice.start({ CLINIC_WORKERS: workers });
  const saving = request(`${server.url}/api/visits/${practice.pastVisits[0].id}/note`, {
    method: 'PUT',
    agent: server.agent,
    family: 4,
    headers: {
      cookie: `__Host-session=${practice.doctor.token}`,
      'content-type': 'application/json',
      expect: '100-continue',
    },
  });
  await once(saving, 'continue');
  // Browsers open connections ahead of need. One that never sends a request must not hold up the stop.
  await openConnection(server);

  const ended = server.stop();
  await eventually(() => server.output.match(/"msg":"stopping"/g)?.length === Number(workers));
  const [answer] = await once(saving.end(JSON.stringify({ text: 'Just in time', baseVersion: 0 })), 'response');
  expect(await json(answer)).toMatchObject({ text: 'Just in time', version: 1 });
  expect(await ended).toBe(0);
});

test('SIGTERM answers a request that came before the last one on its connection was answered', async () => {
  const practice = await openPractice();
  const server = await practice.start();
  const socket = connect({ host: '127.0.0.1', port: Number(server.settings.CLINIC_PORT), ca: server.certificate });
  const head = (line, length) =>
    `${line} HTTP/1.1\r\nHost: localhost\r\nCookie: __Host-session=${practice.doctor.token}\r\n` +
    `Content-Type: application/json\r\nContent-Length: ${length}\r\n\r\n`;
  const [link, note] = ['{"login":"nobody"}', '{"text":"Behind","baseVersion":0}'];
  const saving = `PUT /api/visits/${practice.pastVisits[0].id}/note`;
  const answers = text(socket);

  // Asking for a link takes 300 ms, and the note's body is held back until that has been answered.
  socket.write(head('POST /api/password-links', link.length) + link + head(saving, note.length));
  await eventually(() => socket.writableLength === 0 && server.health());
  const ended = server.stop();
  await eventually(() => server.output.includes('/api/password-links'));
  socket.write(note);

  expect((await answers).match(/HTTP\/1\.1 \d+/g)).toEqual(['HTTP/1.1 202', 'HTTP/1.1 200']);
  expect(await ended).toBe(0);
});

test('SIGTERM under load fails no request and leaves the trail sealed', async () => {
  const practice = await openPractice();
  const server = await practice.start();
  const traffic = new Traffic(practice).start(server);
  await traffic.flows(10);
  expect(await server.stop()).toBe(0);
  await traffic.stop();
  expect(traffic.surprises('no answer')).toEqual([]);

  await practice.clinic.restart();
  const { db } = practice.clinic;
  expect(await db.selectFrom('audit_entries').selectAll().where('sealId', 'is', null).execute()).toEqual([]);
  // Whatever was stored was also answered.
  expect(await db.selectFrom('notes').select('id').execute()).toHaveLength(traffic.notes.length);
  await expectNothingLost(practice, traffic);
});
