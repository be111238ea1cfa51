import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { day, instant, minute } from '../../src/server/platform/clock.ts';
import { ok } from '../support/client.ts';
import { eventually } from '../support/eventually.ts';
import { problemsOf, queued } from '../support/outbox.ts';
import { smsGateway } from '../support/sms.ts';
import { kills, openPractice, seededRandom, timeForKills } from './practice.ts';

/**
 * Reception books people who have only a phone, while the server is killed again and again. Each is booked once, as a
 * later text would clear the mark that a doubtful one leaves. Returns what became of each booking's text.
 */
async function textsThroughKills(provider) {
  const gateway = await smsGateway(provider);
  onTestFinished(gateway.close);
  const { clinic, doctor, start } = await openPractice({
    CLINIC_TIME_ZONE: 'UTC',
    CLINIC_SMS_URL: gateway.url,
    CLINIC_SMS_DAILY_CAP: '100000',
  });
  await clinic.open();
  const desk = await clinic.as('staff');
  await clinic.stop();

  const [random, acknowledged, surprises] = [seededRandom(), [], new Set()];
  const firstStart = Date.now() + 3 * day;
  let people = 0;
  async function bookNewcomer(server) {
    const [atDesk, number] = [server.serving(desk), people++];
    const person = { roles: ['patient'], lastName: 'Próbna', login: `texted${number}`, phone: `+48${5e8 + number}` };
    const { user } = ok(await atDesk.post('/users', person));
    const [start, end] = [number, number + 1].map((place) => instant(firstStart + place * 5 * minute));
    const slot = ok(await server.serving(doctor).post('/slots', { start, end }));
    ok(await atDesk.post('/visits', { slotId: slot.id, patientId: user.id }));
    acknowledged.push(person.phone);
  }

  // A slow answer leaves time for a kill between a text's arrival and its being struck off.
  const slowly = () => sleep(40);
  let answer = slowly;
  gateway.answerNext(function always() {
    gateway.answerNext(always);
    return answer();
  });

  for (let kill = 0; kill < kills; kill++) {
    // Chance could miss the two cases that matter most: no answer about a text that went, and about one that did not.
    const fate = ['hang_up', 'broken'][kill];
    const [server, asked] = [await start(), gateway.requests.length];
    answer = fate ? () => server.ended.then(() => fate) : slowly;
    const ended = (async () => {
      for (;;) await bookNewcomer(server).then(() => sleep(100));
    })().catch((error) => error.code ?? surprises.add(error.message));
    await eventually(() => gateway.requests.length > asked || surprises.size, 'a text arrives');
    await sleep(random() * 400);
    expect(await server.stop('SIGKILL')).toBe('SIGKILL');
    await ended;
    expect([...surprises]).toEqual([]);
  }

  answer = () => undefined;
  await clinic.open();
  // By then the claims of the killed servers have lapsed.
  clinic.advance(3 * minute);
  await clinic.runJobs('send texts');
  expect(await queued(clinic)).toEqual([]);

  const booked = await clinic.db
    .selectFrom('visits')
    .innerJoin('users', 'users.id', 'patientId')
    .select(['users.id', 'phone'])
    .where('phone', 'is not', null)
    .execute();
  const phones = booked.map(({ phone }) => phone);
  expect(phones).toEqual(expect.arrayContaining(acknowledged));
  // A text commits with its booking.
  expect(gateway.sent.filter(({ to }) => !phones.includes(to))).toEqual([]);

  const texts = [];
  for (const person of booked) {
    texts.push({
      requests: gateway.requests.filter(({ to, To }) => (To ?? `+${to}`) === person.phone),
      arrivals: gateway.sent.filter(({ to }) => to === person.phone).length,
      marked: Boolean((await problemsOf(desk, person))?.includes('phone')),
    });
  }
  return texts;
}

test(`${kills} kills lose no text through SMSAPI, and repeat one only under the same idx`, timeForKills, async () => {
  const texts = await textsThroughKills('smsapi');
  expect(texts.filter(({ arrivals, marked }) => arrivals !== 1 || marked)).toEqual([]);
  expect(texts.filter(({ requests }) => new Set(requests.map(({ idx }) => idx)).size !== 1)).toEqual([]);
  const repeated = texts.filter(({ requests }) => requests.length > 1);
  expect(repeated.length).toBeGreaterThanOrEqual(Math.min(kills, 2));
  console.log(`SMSAPI: ${texts.length} texts arrived once each; ${repeated.length} were asked for again.`);
});

test(`${kills} kills repeat no text through Twilio, and mark whoever may have missed one`, timeForKills, async () => {
  const texts = await textsThroughKills('twilio');
  expect(texts.filter(({ requests }) => requests.length > 1)).toEqual([]);
  const [lost, marked] = [texts.filter(({ arrivals }) => arrivals === 0), texts.filter(({ marked }) => marked)];
  expect(lost.filter(({ marked }) => !marked)).toEqual([]);
  expect(marked.length).toBeGreaterThanOrEqual(Math.min(kills, 2));
  console.log(`Twilio: of ${texts.length} texts, ${marked.length} were marked, and ${lost.length} of those were lost.`);
});
