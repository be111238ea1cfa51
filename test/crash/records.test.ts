import { createHash, randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { day, instant, minute } from '../../src/server/platform/clock.ts';
import { verifyTrail } from '../../src/server/security/audit/verify.ts';
import { ok } from '../support/client.ts';
import { attach, pdf } from '../support/clinic/files.ts';
import { eventually } from '../support/eventually.ts';
import { kills, openPractice, timeForKills } from './practice.ts';

const digestOf = (bytes) => createHash('sha256').update(bytes).digest('hex');

test(
  `${kills} kills during uploads, merges and series leave each whole or undone, and lose nothing that was acknowledged`,
  timeForKills,
  async () => {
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
    const counts = () => [acknowledged.files.size, acknowledged.merges, acknowledged.series.length];
    const surprises = new Set();
    let nextStart = Math.ceil(Date.now() / day + 2) * day;

    async function send(request) {
      const answer = await request;
      if (answer.status >= 300) surprises.add(answer.outcome);
      return answer.status < 300 ? (answer.body ?? true) : undefined;
    }

    const writers = [
      async (server, visit) => {
        const bytes = pdf(randomBytes(300_000));
        const file = await send(attach(server.serving(doctor), visit, bytes));
        if (file) acknowledged.files.set(file.id, digestOf(bytes));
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
      const [server, before] = [await start(), counts()];
      const loops = writers.map(async (write) => {
        for (;;) await write(server, visit);
      });
      const ended = Promise.all(loops.map((loop) => loop.catch((error) => error.code ?? surprises.add(error.message))));
      await eventually(() => counts().every((count, kind) => count > before[kind]), 'each kind of write succeeds');
      await sleep(Math.random() * 600);
      await server.stop('SIGKILL');
      await ended;
    }

    await clinic.restart();
    const all = (table) => clinic.db.selectFrom(table).selectAll().execute();
    const audited = async (action) => (await all('audit_entries')).filter((entry) => entry.action === action);
    // A kill can leave the two merged, and a visit takes only so many files.
    expect([...surprises].filter((outcome) => !['409 account_merged', '409 files_full'].includes(outcome))).toEqual([]);

    const files = await all('attachments');
    expect(files.map(({ id }) => id)).toEqual(expect.arrayContaining([...acknowledged.files.keys()]));
    for (const { id, size } of files) {
      const { bytes } = await doctor.get(`/attachments/${id}`);
      expect([bytes.length, digestOf(bytes)]).toEqual([size, acknowledged.files.get(id) ?? expect.any(String)]);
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

    await clinic.runJobs('seal audit trail');
    expect((await verifyTrail(clinic.db, clinic.services.keys)).fault).toBeUndefined();
    console.log(
      `Acknowledged and found: ${acknowledged.files.size} files, ${acknowledged.merges} merges, ${acknowledged.series.length} series.`,
    );
  },
);
