import { describe, expect, test } from 'vitest';
import { letterWords, textWords } from '../../../src/server/clinic/visits/message-words.ts';
import { wordingOf } from '../../../src/server/clinic/visits/messages.ts';
import { oneSegment } from '../../../src/server/platform/mail/text.ts';
import { ok } from '../../support/client.ts';
import { at, telling } from '../../support/clinic/day.ts';
import { textingDay } from '../../support/clinic/texting.ts';

/** Up to 160 of the signs of ASCII that take one place each in GSM 03.38. */
const segment = /^[ -Z_a-z]{1,160}$/;

/** A booking, a reminder, the clinic's cancellation and an offer, for each of these patients. */
async function everyKindOfNews({ clinic, staff, doctor, book, remindAt, texts }, patients) {
  const send = () => clinic.runJobs('send mail', 'send texts');
  const visits = [];
  for (const [index, patient] of patients.entries()) visits.push(await book(`03-09 ${10 + index}:00`, { patient }));
  await remindAt('17:00');
  await send();
  for (const { path } of visits) ok(await staff.post(`${path}/cancel`));
  for (const { id } of patients) {
    ok(await staff.post('/waitlist', { patientId: id, doctorId: doctor.id }));
    await clinic.slot(doctor, { startsIn: Date.parse(at(`03-13 ${10 + visits.length}:00`)) - clinic.now() });
    visits.pop();
  }
  return texts();
}

const kindsIn = (texts) => texts.map((text) => /is booked|Visit:|is cancelled|is free/.exec(text)?.[0] ?? text).sort();

describe('who gets what', () => {
  test.for(['en', 'pl'])('nothing in %s takes a guardian for the patient', async (language) => {
    const day = await textingDay();
    const [mother, child] = [await day.newPatient({ language }), await day.newPatient({ birthDate: '2019-06-01' })];
    ok(await day.staff.post(`/users/${child.id}/guardians`, { guardianId: mother.id }));
    ok(await child.post(`/users/${child.id}/record-grants`, { doctorId: day.doctor.id }));
    await everyKindOfNews(day, [child]);

    const [letters, texts] = [await day.clinic.mail(mother.user.email), await day.textsTo(mother)];
    expect([letters.length, texts.length]).toEqual([6, 4]);
    const sent = [letters.map(({ subject, text }) => [subject, text]), texts];
    const everyText = Object.values(textWords[language]).map(String);
    expect(JSON.stringify([sent, letterWords[language], everyText])).not.toMatch(
      /your (visit|record|whole|place)|(for|see|expecting) you\b|you (are|cannot)|Tw[oó]j|Ciebie|Cię|Jesteś/i,
    );
  });

  test('mail carries everything, and SMS all but the confirmations of those who get mail', async () => {
    const day = await textingDay();
    const [both, noMail, bySms, byMail, neither] = [
      await day.newPatient(),
      await day.newPatient({ email: null }),
      await day.newPatient(),
      await day.newPatient(),
      await day.newPatient(),
    ];
    ok(await bySms.patch(`/users/${bySms.id}`, { channels: ['sms'] }));
    ok(await day.staff.patch(`/users/${byMail.id}`, { channels: ['email'] }));
    ok(await neither.patch(`/users/${neither.id}`, { channels: [] }));

    const texts = await everyKindOfNews(day, [both, noMail, bySms, byMail, neither]);

    const allFour = ['Visit:', 'is booked', 'is cancelled', 'is free'];
    expect(kindsIn(await day.textsTo(both))).toEqual(['Visit:', 'is cancelled', 'is free']);
    for (const patient of [noMail, bySms]) expect(kindsIn(await day.textsTo(patient))).toEqual(allFour);
    for (const patient of [byMail, neither]) expect(await day.textsTo(patient)).toEqual([]);
    for (const patient of [bySms, neither])
      expect(await day.subjectsTo(patient)).toEqual(['Messages now reach you another way']);
    for (const patient of [both, byMail])
      expect(await day.subjectsTo(patient)).toEqual([
        'A reminder of the visit',
        'A time has come free',
        'The visit is booked',
        'The visit is cancelled',
      ]);
    for (const text of texts) expect(text).toMatch(segment);
    const everything = JSON.stringify([texts, await day.clinic.mail()]);
    expect(everything).not.toMatch(/Sekretna|Wenerologia|Pok.j-44/);
  });

  test.for([
    ['none', []],
    ['reminders,confirmations', ['Visit:', 'is booked']],
    ['changes,reminders', ['Visit:', 'is cancelled']],
    ['offers', ['is free']],
  ])('CLINIC_SMS_FOR=%s', async ([CLINIC_SMS_FOR, kinds]) => {
    const day = await textingDay({ CLINIC_SMS_FOR });

    expect(kindsIn(await everyKindOfNews(day, [await day.newPatient({ email: null })]))).toEqual(kinds);
  });

  test("a patient's own changes are texted only after their mail has failed, and the clinic's always", async () => {
    const { clinic, staff, doctor, newPatient, tryBooking, slotAt, textsTo } = await textingDay();
    const patient = await newPatient();
    const { id } = ok(await tryBooking(patient, '03-10 09:00'));
    const move = async (by, when) => ok(await by.post(`/visits/${id}/move`, { slotId: await slotAt(when) }));
    await move(patient, '03-10 10:00');
    expect(await textsTo(patient)).toEqual([]);

    await move(staff, '03-10 11:00');
    const leave = ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-10', to: '2027-03-10' }));
    ok(await staff.delete(`/doctors/${doctor.id}/leave/${leave.id}`));
    await clinic.db.updateTable('users').set({ emailFailed: 1 }).where('id', '=', patient.id).execute();
    ok(await patient.post(`/visits/${id}/cancel`));

    expect((await textsTo(patient)).map((text) => text.replace(/^.*?: /, '')).sort()).toEqual([
      'Sorry, the visit on Wed 10 Mar, 11:00 cannot go ahead. Please choose another time.',
      'The visit goes ahead after all: Wed 10 Mar, 11:00.',
      'The visit has moved to Wed 10 Mar, 11:00.',
      'The visit is cancelled: Wed 10 Mar, 11:00.',
    ]);
  });

  test('a deactivated patient gets nothing, not even what was queued, and reception sees the visit flagged', async () => {
    const { staff, as, book, newPatient, remindAt, mailTo, textsTo } = await textingDay();
    const { patient, path } = await book('03-09 10:00', { patient: await newPatient() });
    expect(ok(await staff.get(path)).patientInactive).toBeUndefined();

    ok(await (await as('admin')).patch(`/users/${patient.id}`, { active: false }));
    await remindAt('10:00');

    expect(await staff.all('/desk/day?date=2027-03-09')).toMatchObject([{ patientInactive: true }]);
    ok(await staff.post(`${path}/cancel`));
    expect([await mailTo(patient), await textsTo(patient)]).toEqual([[], []]);
  });

  test('what is queued goes to the corrected address and number, with links that work', async () => {
    const { clinic, staff, book, newPatient, newPhone, remindAt, mailTo, texts, textsTo } = await textingDay();
    const { patient } = await book('03-09 10:00', { patient: await newPatient() });
    await remindAt('10:00');
    const right = { email: 'right@example.com', phone: newPhone() };

    await staff.signIn();
    ok(await staff.patch(`/users/${patient.id}`, right));

    const aboutVisits = (messages) => messages.filter(({ subject }) => /visit/.test(subject));
    expect([aboutVisits(await mailTo(patient)), await textsTo(patient)]).toEqual([
      [],
      [expect.stringContaining('changed the access')],
    ]);
    const mail = aboutVisits(await clinic.mail(right.email));
    expect(mail).toHaveLength(2);
    for (const { attachments } of mail)
      expect(String(Buffer.from(attachments[0].content)).replace(/\r?\n /g, '')).toContain(`mailto:${right.email}`);
    const tokens = [...mail.map(({ text }) => text), ...(await texts(right.phone))].join('\n').match(/(?<=\/r#)\S+/g);
    expect(tokens).toHaveLength(2);
    for (const token of tokens) ok(await clinic.visitor().post('/public/replies/read', { token }));
  });
});

describe('a text', () => {
  test('is in the language that the desk has set, without accents, and names no type of visit', async () => {
    const settings = { CLINIC_NAME: 'Przychodnia Żółta', CLINIC_PHONE: '22 100 20 30' };
    const { staff, book, newPatient, newType, textsTo } = await textingDay(settings);
    const patient = await newPatient({ email: null });
    ok(await staff.patch(`/users/${patient.id}`, { language: 'pl' }));

    await book('03-10 09:00', { patient, typeId: (await newType({ mode: 'phone', name: telling.type })).id });

    expect(await textsTo(patient)).toEqual([
      'Przychodnia Zolta: Wizyta umowiona: sr., 10 mar, 09:00. Wizyta zdalna. Tel. 22 100 20 30',
    ]);
  });

  test('is one segment with its time whole, whatever the name and the host, and never has half a link', () => {
    const CLINIC_NAME = `Niepubliczny Zakład [Opieki] Zdrowotnej „Źródło” ${'€ ż '.repeat(30)}`;
    const config = {
      CLINIC_NAME,
      CLINIC_PHONE: '+48 22 100 20 30',
      CLINIC_TIME_ZONE: 'Europe/Warsaw',
      publicUrl: new URL('https://clinic.example'),
    };
    const startsAt = Date.parse(at('10-25 09:40'));
    const visit = { id: 'id', startsAt, endsAt: startsAt + 1, mode: 'video' };
    const kinds = Object.keys(textWords.en).filter((kind) => typeof textWords.en[kind] === 'function');
    const textOf = (kind, language, link) =>
      oneSegment(config, ...wordingOf({ config }, [visit], kind).text(language, link));
    const linkAt = (hostLength) => `https://${'h'.repeat(hostLength)}/r#${'_-'.repeat(11)}`;

    for (const language of ['en', 'pl']) {
      for (const kind of kinds) {
        expect(textOf(kind, language)).toMatch(segment);
        expect(textOf(kind, language)).toMatch(/^Niepubliczny.*25 \w+, 09:40.* \+48 22 100 20 30$/);
      }
      for (const length of [10, 50, 60, 200]) {
        const text = textOf('reminder', language, linkAt(length));
        expect(text).toMatch(segment);
        expect(text).toContain('09:40');
        expect(text.includes('https')).toBe(text.endsWith(linkAt(length)));
      }
      expect(textOf('reminder', language, linkAt(50))).toContain(linkAt(50));
    }
  });

  test('with a reminder or an offer waits out the quiet hours, unlike mail and changes', async () => {
    const day = await textingDay();
    const { staff, doctor, book, newPatient, remindAt, goTo, textsTo, subjectsTo, texts } = day;
    const [reminded, cancelled, waiting] = [await newPatient(), await newPatient(), await newPatient()];
    await book('03-09 15:00', { patient: reminded });
    const { path } = await book('03-11 09:00', { patient: cancelled });
    ok(await staff.post('/waitlist', { patientId: waiting.id, doctorId: doctor.id }));

    await remindAt('21:00');
    ok(await staff.post(`${path}/cancel`));

    expect(kindsIn(await texts())).toEqual(['is cancelled']);
    expect(await subjectsTo(reminded)).toContain('A reminder of the visit');
    expect(await subjectsTo(waiting)).toEqual(['A time has come free']);
    await goTo('03-09 07:55');
    expect(await texts()).toHaveLength(1);
    await goTo('03-09 08:00');
    expect([await textsTo(reminded), await textsTo(waiting)].map(kindsIn)).toEqual([['Visit:'], ['is free']]);
  });
});

describe("a patient who books and cancels at a stranger's address", () => {
  async function bookAndCancel({ tryBooking }, patient, times) {
    for (let round = 0; round < times; round++)
      ok(await patient.post(`/visits/${ok(await tryBooking(patient, '03-10 09:00')).id}/cancel`));
  }

  test('sends 20 mails an hour, and with others 40 a day, and the clinic still gets through', async () => {
    const day = await textingDay({ CLINIC_RATE_LIMIT_PER_MINUTE: '0' });
    const first = await day.newPatient({ email: 'victim@example.com' });
    await bookAndCancel(day, first, 50);
    expect(await day.clinic.mail()).toHaveLength(20);

    await bookAndCancel(day, await day.newPatient({ email: 'Vic.tim+1@example.com' }), 10);
    await day.goTo('08:05');
    await bookAndCancel(day, first, 1);
    expect(await day.clinic.mail()).toHaveLength(40);

    await day.book('03-10 09:00', { patient: first });
    expect(await day.mailTo(first)).toHaveLength(21);
  });

  test('sends 6 texts a day, from one account or to one number', async () => {
    const day = await textingDay();
    const patient = await day.newPatient({ email: null });
    await bookAndCancel(day, patient, 4);
    expect(await day.texts()).toHaveLength(6);

    await bookAndCancel(day, await day.newPatient({ email: null, phone: `+48 ${patient.user.phone}` }), 1);
    ok(await patient.patch(`/users/${patient.id}`, { phone: day.newPhone() }));
    await bookAndCancel(day, patient, 1);
    expect(await day.texts()).toHaveLength(6);
  });
});

test('mail about a series has one PUBLISH, with no attendee', async () => {
  const { staff, newPatient, slotAt, mailTo } = await textingDay({ CLINIC_BOOKING_HORIZON_DAYS: '10' });
  const patient = await newPatient();

  ok(
    await staff.post('/visit-series', {
      slotId: await slotAt('09:00'),
      count: 2,
      everyWeeks: 1,
      patientId: patient.id,
    }),
  );

  const files = (await mailTo(patient)).map(({ attachments }) => String(Buffer.from(attachments[0].content)));
  expect(files.map((file) => file.match(/METHOD:\w+|BEGIN:VEVENT|ATTENDEE/g))).toEqual([
    ['METHOD:PUBLISH', 'BEGIN:VEVENT', 'BEGIN:VEVENT'],
  ]);
});

test('a patient is warned by mail when texts go to a new number, or news stops going by mail', async () => {
  const { staff, newPatient, subjectsTo } = await textingDay();
  const patient = await newPatient();
  const warnings = [];
  for (const change of [{ channels: ['email'] }, { phone: '600700800' }, { channels: ['sms'] }]) {
    ok(await staff.patch(`/users/${patient.id}`, change));
    warnings.push((await subjectsTo(patient)).filter((subject) => subject.includes('another way')).length);
  }

  expect(warnings).toEqual([0, 1, 2]);
});

test('a patient gets six texts and twenty mails a day with offers', async () => {
  const { clinic, doctor, staff, newPatient, textsTo, subjectsTo } = await textingDay();
  await clinic.advance(3 * 3_600_000);
  const patient = await newPatient();
  const desk = await staff.signIn();
  for (let number = 0; number < 21; number++) {
    const { id } = ok(await desk.post('/waitlist', { patientId: patient.id, doctorId: doctor.id }));
    await clinic.slot(doctor, { startsIn: Date.parse(at('03-13 00:00')) + number * 3_600_000 - clinic.now() });
    await clinic.runJobs('send mail', 'send texts');
    ok(await desk.delete(`/waitlist/${id}`));
  }

  expect([(await textsTo(patient)).length, (await subjectsTo(patient)).length]).toEqual([6, 20]);
});

test('reception does not see a patient as told while the message is stuck, and stale news is dropped', async () => {
  const { clinic, staff, doctor, book, goTo, newPatient, textsTo } = await textingDay({ CLINIC_SMS_DAILY_CAP: '1' });
  await book('03-10 09:00', { patient: await newPatient({ email: null }) });
  const { patient } = await book('15:00', { patient: await newPatient({ email: null }) });
  await clinic.runJobs('send texts');
  ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-08', to: '2027-03-08' }));
  const before = await textsTo(patient);

  const [listed, ...others] = ok(await staff.post('/rebookings/reveal', {})).items;
  expect([listed.toldBy, others]).toEqual([undefined, []]);
  await goTo('03-09 10:00');
  expect(await textsTo(patient)).toEqual(before);
});
