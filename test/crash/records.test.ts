import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { day, instant, minute } from '../../src/server/platform/clock.ts';
import { verifyTrail } from '../../src/server/security/audit/verify.ts';
import { ok } from '../support/client.ts';
import { attach, pdf } from '../support/clinic/files.ts';
import { eventually } from '../support/eventually.ts';
import { openPractice, repeats } from './practice.ts';

const kills = repeats(50, 5);

test(`${kills} kills during uploads, merges and series leave each whole or undone, and lose nothing that was acknowledged`, async () => {
  const { clinic, doctor, start } = await openPractice({ CLINIC_FILE_QUOTA_MB: '100000', CLINIC_TIME_ZONE: 'UTC' });
  await clinic.restart();
  const desk = await clinic.as('staff');
  const [kept, duplicate] = [await clinic.as('patient'), await clinic.person('patient', { pesel: '44051401359' })];
  const visits = [];
  for (let count = 0; count < kills; count++)
    visits.push(await clinic.visit(duplicate, doctor, { startsIn: -(10 + count) * day }));
  for (const text of ['Pyłki', 'Orzechy'])
    ok(await doctor.post(`/users/${duplicate.id}/facts`, { kind: 'allergy', text }));
  await clinic.stop();

  const acknowledged = { files: new Map(), merges: 0, series: [] };
  const surprises = new Set();
  let nextStart = Math.ceil(Date.now() / day + 2) * day;

  async function send(request) {
    const answer = await request;
    if (answer.status >= 500) surprises.add(answer.outcome);
    return answer.status < 300 ? (answer.body ?? true) : undefined;
  }

  const writers = [
    async (server, visit) => {
      const bytes = pdf(randomBytes(300_000));
      const file = await send(attach(server.serving(doctor), visit, bytes));
      if (file) acknowledged.files.set(file.id, bytes);
    },
    async (server) => {
      const client = server.serving(desk);
      if (await send(client.post(`/users/${kept.id}/merge`, { duplicateId: duplicate.id }))) acknowledged.merges++;
      await send(client.delete(`/users/${kept.id}/merges/${duplicate.id}`));
    },
    async (server) => {
      nextStart += minute;
      const slots = [];
      for (const start of [0, 7, 14].map((days) => nextStart + days * day))
        slots.push(
          await send(server.serving(doctor).post('/slots', { start: instant(start), end: instant(start + minute) })),
        );
      const wish = { slotId: slots[0]?.id, patientId: kept.id, count: 3, everyWeeks: 1 };
      const series = await send(server.serving(desk).post('/visit-series', wish));
      if (series) acknowledged.series.push(series.items[0].seriesId);
    },
  ];

  for (const visit of visits) {
    const [server, before] = [await start(), acknowledged.merges];
    const loops = writers.map(async (write) => {
      for (;;) await write(server, visit);
    });
    const ended = Promise.allSettled(loops);
    await eventually(() => acknowledged.merges > before, 'a merge succeeds');
    await sleep(Math.random() * 600);
    await server.stop('SIGKILL');
    await ended;
  }

  await clinic.restart();
  const all = (table) => clinic.db.selectFrom(table).selectAll().execute();
  const audited = async (action) => (await all('audit_entries')).filter((entry) => entry.action === action);
  expect([...surprises]).toEqual([]);

  const files = await all('attachments');
  expect(files.map(({ id }) => id)).toEqual(expect.arrayContaining([...acknowledged.files.keys()]));
  for (const { id, size } of files) {
    const { bytes } = await doctor.get(`/attachments/${id}`);
    expect([bytes.length, bytes.equals(acknowledged.files.get(id) ?? bytes)]).toEqual([size, true]);
  }

  const merges = await all('merges');
  const standing = merges.filter(({ undoneAt }) => undoneAt === null);
  const owner = standing.length ? kept : duplicate;
  const stored = await all('visits');
  expect([
    merges.length >= acknowledged.merges,
    standing.length <= 1,
    (await audited('account.merged')).length,
  ]).toEqual([true, true, 2 * merges.length]);
  expect(
    new Set(stored.filter(({ id }) => visits.some((it) => it.id === id)).map(({ patientId }) => patientId)),
  ).toEqual(new Set([owner.id]));
  expect(ok(await doctor.get(`/users/${owner.id}/summary`)).allergy.current).toHaveLength(2);
  expect(ok(await desk.get(`/users/${owner.id}`)).pesel).toBe('44051401359');

  const sizeOf = (id) => stored.filter(({ seriesId }) => seriesId === id).length;
  const series = [...acknowledged.series, ...stored.flatMap(({ seriesId }) => seriesId ?? [])];
  expect(new Set(series.map(sizeOf))).toEqual(new Set([3]));
  expect(acknowledged.files.size).toBeGreaterThan(0);

  await clinic.runJobs('seal audit trail');
  expect((await verifyTrail(clinic.db, clinic.services.keys)).fault).toBeUndefined();
  console.log(
    `Acknowledged and found: ${acknowledged.files.size} files, ${acknowledged.merges} merges, ${acknowledged.series.length} series.`,
  );
});
