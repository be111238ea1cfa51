import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { day, instant, minute } from '../../src/server/platform/clock.ts';
import { eventually } from '../support/eventually.ts';
import { freePort } from '../support/port.ts';
import { expectOffersInOrder, expectSlotsFollowClaims } from '../support/scheduling/invariants.ts';
import { lookAt } from '../support/scheduling/moves.ts';
import { mailServer } from '../support/smtp.ts';
import { kills, openPractice, timeForKills } from './practice.ts';

test(
  `${kills} kills during offers and their mail lose neither, and send nothing under two ids`,
  timeForKills,
  async () => {
    const port = await freePort();
    // A slow answer leaves time for a kill between a message's arrival and its being struck off.
    const received = await mailServer(port, 0, { onMessage: () => sleep(10) });
    const { clinic, doctor, start } = await openPractice({
      CLINIC_TIME_ZONE: 'UTC',
      CLINIC_SMTP_URL: `smtp://clinic:p%40ss@127.0.0.1:${port}`,
      CLINIC_MAIL_FROM: 'biuro@clinic.example',
    });
    await clinic.restart();
    const desk = await clinic.as('staff');
    const leaving = await clinic.person('patient', { email: 'leaving@example.com' });
    const waiting = await clinic.as('patient', { email: 'waiting@example.com' });
    await clinic.stop();

    const acknowledged = { cancelled: [], taken: [] };
    const surprises = new Set();
    let nextStart = Date.now() + 3 * day;

    async function send(request) {
      const answer = await request;
      if (answer.status >= 300) surprises.add(answer.outcome);
      return answer.body;
    }

    /** Takes up whatever the last kill left: no entry, an entry, or an offer. */
    async function passTimeOn(server) {
      const [atDesk, atHome] = [server.serving(desk), server.serving(waiting)];
      const ownEntry = async () => (await send(atHome.get(`/users/${waiting.id}/waitlist`))).items[0];
      let entry = await ownEntry();
      if (!entry?.offer) {
        if (entry) await send(atHome.delete(`/waitlist/${entry.id}`));
        nextStart += 5 * minute;
        const span = { start: instant(nextStart), end: instant(nextStart + 5 * minute) };
        const slot = await send(server.serving(doctor).post('/slots', span));
        const visit = await send(atDesk.post('/visits', { slotId: slot.id, patientId: leaving.id }));
        await send(atHome.post('/waitlist', { doctorId: doctor.id }));
        await send(atDesk.post(`/visits/${visit.id}/cancel`, {}));
        acknowledged.cancelled.push(visit.id);
        entry = await ownEntry();
      }
      // By telephone, as mail about a patient's own bookings has an hourly limit.
      acknowledged.taken.push(
        (await send(atDesk.post('/visits', { slotId: entry.offer.slotId, patientId: waiting.id }))).id,
      );
    }

    for (let kill = 0; kill < kills; kill++) {
      const [server, mails] = [await start(), received.length];
      const ended = (async () => {
        for (;;) await passTimeOn(server).then(() => sleep(100));
      })().catch((error) => error.code ?? surprises.add(error.message));
      await eventually(() => received.length > mails || surprises.size, 'mail arrives');
      await sleep(Math.random() * 400);
      await server.stop('SIGKILL');
      await ended;
      expect([...surprises]).toEqual([]);
    }

    await clinic.restart();
    const world = await lookAt(clinic, { doctors: [doctor], patients: [leaving, waiting] });
    expectOffersInOrder(world);
    expectSlotsFollowClaims(world);
    const visits = await clinic.db
      .selectFrom('visits')
      .selectAll()
      .where('patientId', 'in', [leaving.id, waiting.id])
      .execute();
    const having = (status) => visits.filter((visit) => visit.status === status);
    const idsOf = (rows) => rows.map(({ id }) => id);
    expect(idsOf(having('cancelled'))).toEqual(expect.arrayContaining(acknowledged.cancelled));
    expect(idsOf(having('booked'))).toEqual(expect.arrayContaining(acknowledged.taken));
    // A cancellation and its offer commit together.
    const passedOn = new Set([...having('booked'), ...world.holds].map(({ startsAt }) => startsAt));
    expect(having('cancelled').filter(({ startsAt }) => !passedOn.has(startsAt))).toEqual([]);

    // By then the claims of the killed servers have lapsed.
    clinic.advance(3 * minute);
    await clinic.runJobs('send mail');
    expect(await clinic.db.selectFrom('outbox').select('id').execute()).toEqual([]);
    const about = ({ reference }) => received.filter(({ text }) => text.includes(reference));
    const idsIn = (mails) => new Set(mails.map(({ messageId }) => messageId)).size;
    expect(having('booked').filter((visit) => idsIn(about(visit)) !== 1)).toEqual([]);
    expect(having('cancelled').filter((visit) => !about(visit).some(({ subject }) => /odwoł/i.test(subject)))).toEqual(
      [],
    );
    expect(idsIn(received)).toBe(new Set(received.map(({ text }) => text)).size);
    console.log(
      `Acknowledged and found: ${acknowledged.taken.length} offers taken, ${idsIn(received)} messages, ${received.length - idsIn(received)} repeats.`,
    );
  },
);
