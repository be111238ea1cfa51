import { describe, expect, test } from 'vitest';
import { requestEndpoints } from '../../../src/contract/clinic/requests.ts';
import { digestOf } from '../../../src/server/platform/link-tokens.ts';
import { ok, tally } from '../../support/client.ts';
import { at, local, startsOf, telling } from '../../support/clinic/day.ts';
import { textingDay } from '../../support/clinic/texting.ts';

/** Mail that is written to files is offered only where there is no gateway. */
const mailingDay = (settings = {}) => textingDay({ ...settings, CLINIC_SMS_URL: undefined });

const stored = ({ db }) => db.selectFrom('requests').selectAll().execute();
const isFree = async ({ freeTimes }, when) => (await freeTimes(when, '03-20 00:00'))[0] === when;
const leaveOn = (date) => ({ from: date, to: date });

describe('the public routes', () => {
  test('answer 404 until public booking is on', async () => {
    const { clinic, stranger } = await mailingDay({ CLINIC_PUBLIC_BOOKING: 'false' });
    const visitor = clinic.visitor();
    const answers = [
      await stranger().tryAsking('03-10 09:00'),
      await visitor.post('/public/requests/any/confirm', { code: '123456' }),
    ];
    for (const route of Object.keys(requestEndpoints).filter((route) => route.startsWith('GET /public/')))
      answers.push(await visitor.get(route.slice(4)));

    expect(tally(answers)).toEqual({ '404 not_found': 7 });
  });

  test('show what a patient sees, and set no cookie', async () => {
    const { clinic, book, newType, stranger } = await textingDay({ CLINIC_PRIVACY_NOTICE: 'We keep it safe.' });
    const { patient } = await book('09:00');
    const [open, closed] = [await newType(), await newType({ name: 'Zabieg', patientsMayBook: false })];
    const visitor = clinic.visitor();

    for (const path of ['/doctors', '/visit-types', '/slots', `/slots?typeId=${open.id}`, '/slots/days']) {
      const answer = await visitor.get(`/public${path}`);
      expect(ok(answer), path).toEqual(ok(await patient.get(path)));
      expect(answer.headers['set-cookie']).toBeUndefined();
    }
    expect(ok(await visitor.get('/public/request-form'))).toEqual({
      privacyNotice: 'We keep it safe.',
      confirmBy: ['sms'],
    });
    expect((await visitor.get(`/public/slots?typeId=${closed.id}`)).outcome).toBe('404 not_found');
    const asking = stranger({ confirmBy: 'sms', phone: '600100200' });
    expect((await asking.tryAsking('10:00', { typeId: closed.id })).outcome).toBe('404 not_found');
    await asking.hold('10:00');
    expect(asking.client.token).toBeUndefined();
  });
});

describe('a request', () => {
  test('holds its time from the code on, is masked at the desk, and becomes a new patient and a visit', async () => {
    const day = await mailingDay({ CLINIC_PRIVACY_NOTICE: 'We keep it safe.' });
    const { clinic, staff, doctor } = day;
    const [type, nina] = [await day.newType(), day.stranger({ language: 'pl' })];
    const request = await nina.ask('03-10 09:00', { typeId: type.id });
    expect(await isFree(day, '03-10 09:00')).toBe(true);

    for (const _ of ['first', 'repeated']) expect(ok(await request.confirm())).toEqual({ start: at('03-10 09:00') });

    expect(await day.freeTimes('03-10 09:00', '03-10 10:00')).toEqual(['03-10 09:40']);
    expect((await day.tryBooking(await day.newPatient(), '03-10 09:20')).outcome).toBe('409 slot_taken');
    ok(await doctor.get('/me/schedule?from=2027-03-10'));
    const list = await staff.get('/requests');
    expect(list.body.items).toMatchObject([{ id: request.id, lastName: 'Nieznajoma', held: true }]);
    expect(ok(await staff.get('/requests/count'))).toEqual({ count: 1 });

    const accepted = await staff.post(`${request.path}/accept`, {});

    const { id, patient } = ok(accepted);
    for (const secret of [doctor.id, type.id, request.code, ...Object.values(telling)])
      expect(list.text + accepted.text).not.toMatch(new RegExp(`\\b${secret}\\b`));
    expect(ok(await doctor.get(`/visits/${id}`))).toMatchObject({ end: at('03-10 09:40'), type: { id: type.id } });
    expect(ok(await staff.get(`/users/${patient.id}`))).toMatchObject({
      birthDate: '1991-04-05',
      email: nina.details.email,
      emailVerified: true,
      language: 'pl',
      roles: ['patient'],
      hasPassword: false,
    });
    const mail = await clinic.mail(nina.details.email);
    expect(mail.map(({ subject }) => subject).sort()).toEqual(['Potwierdzenie wizyty', 'Twój kod']);
    expect(mail.map(({ text }) => text).join()).not.toMatch(/Nina|Nieznajoma/);
    expect(await stored(clinic)).toEqual([]);
    expect(await clinic.db.selectFrom('holds').selectAll().execute()).toEqual([]);
    expect(await (await day.as('admin')).all('/audit?action=request.accepted')).toMatchObject([
      { detail: `privacy notice ${digestOf('We keep it safe.').slice(0, 12)}` },
    ]);
  });

  test('makes an account that nobody gets into before reception has invited its owner', async () => {
    const { clinic, staff, stranger } = await mailingDay();
    const nina = stranger();
    const { patient } = ok(await staff.post(`${(await nina.hold('03-10 09:00')).path}/accept`, {}));
    async function linksAfterAsking() {
      ok(await clinic.visitor().post('/password-links', { login: nina.details.email }));
      return (await nina.messages()).filter((text) => text.includes('/reset-password#'));
    }

    expect(await linksAfterAsking()).toEqual([]);
    ok(await staff.post(`/users/${patient.id}/invitation`, {}));
    expect(await linksAfterAsking()).toHaveLength(2);
  });

  test("of a known patient gets a new one's answers, changes none of their details, and they hear of it", async () => {
    const day = await mailingDay();
    const { staff } = day;
    const known = await day.newPatient({ firstName: 'Nina', lastName: 'Znana', birthDate: '1991-04-05' });
    const account = async () => ok(await staff.get(`/users/${known.id}`));
    const before = await account();
    async function seenBy(asking, patientId) {
      const request = await asking.ask('03-10 09:00');
      const { status, body } = await request.confirm();
      const visit = ok(await staff.post(`${request.path}/accept`, { patientId }));
      const messages = (await asking.messages()).map((text) =>
        text.replace(request.code, '').replace(visit.reference, ''),
      );
      const toKnown = await day.subjectsTo(known);
      ok(await staff.post(`/visits/${visit.id}/cancel`));
      return [{ status, body, messages: messages.sort() }, toKnown];
    }

    const [asNew] = await seenBy(day.stranger());
    const [withOwnAddress, toldOnce] = await seenBy(
      day.stranger({ lastName: 'Znana', email: known.user.email }),
      known.id,
    );
    const [withAnother, toldToo] = await seenBy(day.stranger({ lastName: 'Inna', phone: '600100200' }), known.id);

    expect([withOwnAddress, withAnother]).toEqual([asNew, asNew]);
    const bookings = (subjects) => subjects.filter((subject) => subject === 'The visit is booked').length;
    expect([toldOnce, toldToo].map(bookings)).toEqual([1, 2]);
    expect(await account()).toEqual(before);
    expect(await day.logged(known, 'request.accepted')).toBe(2);
  });

  test('stays as it was when reception names someone who cannot have the visit', async () => {
    const day = await mailingDay();
    const { path } = await day.stranger().hold('03-10 09:00');
    const busy = (await day.book('03-10 09:00', { doctor: await day.newDoctor() })).patient;
    const inactive = await day.clinic.person('patient', { active: false });
    const outcomes = [];

    for (const { id } of [busy, inactive, day.staff])
      outcomes.push((await day.staff.post(`${path}/accept`, { patientId: id })).outcome);

    expect(outcomes).toEqual(['409 patient_busy', '409 account_inactive', '404 not_found']);
    expect(await day.staff.all('/requests')).toMatchObject([{ held: true }]);
  });

  test('that is declined is erased, its sender is told, and its time goes to the waiting list', async () => {
    const day = await textingDay();
    const asking = day.stranger({ confirmBy: 'sms', phone: day.newPhone() });
    const { path } = await asking.hold('03-10 09:00');
    const waiting = await day.newPatient();
    ok(await waiting.post('/waitlist', { doctorId: day.doctor.id }));

    ok(await day.staff.post(`${path}/decline`));

    expect((await asking.messages()).at(-1)).toContain('we cannot confirm your visit on Wed 10 Mar, 09:00');
    expect(await day.clinic.mail(asking.details.email)).toEqual([]);
    expect(await stored(day.clinic)).toEqual([]);
    expect(await waiting.all(`/users/${waiting.id}/waitlist`)).toMatchObject([{ offer: { start: at('03-10 09:00') } }]);
  });

  test('lapses after 20 minutes without its code, and unanswered at its start or after 7 days', async () => {
    const day = await mailingDay({ CLINIC_BOOKING_HORIZON_DAYS: '10' });
    const [silent, soon, far] = [day.stranger(), day.stranger(), day.stranger()];
    const unconfirmed = await silent.ask('09:00');
    await soon.hold('10:00');
    await far.hold('03-16 09:00');
    async function leftAt(when) {
      await day.goTo(when);
      const listed = startsOf(await day.staff.all('/requests'));
      await day.clinic.runJobs('end lapsed offers', 'erase lapsed requests');
      return { listed, stored: (await stored(day.clinic)).map(({ startsAt }) => local(startsAt)).sort() };
    }

    expect((await leftAt('07:19')).stored).toHaveLength(3);
    await day.goTo('07:22');
    expect((await unconfirmed.confirm()).body.code).toBe('request_lapsed');
    expect(await leftAt('07:22')).toEqual({ listed: ['10:00', '03-16 09:00'], stored: ['03-16 09:00', '10:00'] });
    expect(await leftAt('10:00')).toEqual({ listed: ['03-16 09:00'], stored: ['03-16 09:00'] });
    expect((await leftAt('03-15 06:59')).stored).toHaveLength(1);
    expect(await isFree(day, '03-16 09:00')).toBe(false);
    expect(await leftAt('03-15 07:02')).toEqual({ listed: [], stored: [] });

    expect(await isFree(day, '03-16 09:00')).toBe(true);
    expect(await silent.messages()).toHaveLength(1);
    expect((await far.messages()).at(-1)).toContain('we cannot confirm');
  });

  test('takes five tries at its code, however they are timed, and nothing is held or shown before', async () => {
    const { stranger, staff } = await mailingDay();
    const [patient, guessed] = [await stranger().ask('09:00'), await stranger().ask('10:00')];
    const guess = (request, times) => Promise.all(Array.from({ length: times }, () => request.confirm({ code: 'x' })));

    const answers = await guess(guessed, 8);
    await guess(patient, 4);

    expect(answers.filter(({ body }) => body.code === 'wrong_code')).toHaveLength(5);
    expect((await guessed.confirm()).body.code).toBe('request_lapsed');
    ok(await patient.confirm({ code: patient.code.replace(/.../, '$& ') }));
    expect(startsOf(await staff.all('/requests'))).toEqual(['09:00']);
  });

  test('takes another time with the same code when two strangers confirm one at once', async () => {
    const { stranger, staff, slotAt } = await mailingDay();
    const requests = [await stranger().ask('09:00'), await stranger().ask('09:00')];

    const answers = await Promise.all(requests.map((request) => request.confirm()));

    expect(tally(answers)).toEqual({ 200: 1, '409 slot_taken': 1 });
    const second = requests[answers.findIndex(({ status }) => status === 409)];
    expect(ok(await second.confirm({ instead: { slotId: await slotAt('11:00') } }))).toEqual({ start: at('11:00') });
    expect(local(ok(await staff.post(`${second.path}/accept`, {})).start)).toBe('11:00');
    expect((await stranger().tryAsking('11:00')).outcome).toBe('409 slot_taken');
  });

  test('loses its time to leave, and can be accepted once the leave is taken back', async () => {
    const { stranger, staff, doctor } = await mailingDay();
    const { path } = await stranger().hold('03-10 09:00');

    const leave = ok(await staff.post(`/doctors/${doctor.id}/leave`, leaveOn('2027-03-10')));

    expect(await staff.all('/requests')).toMatchObject([{ held: false }]);
    expect((await staff.post(`${path}/accept`, {})).outcome).toBe('409 slot_taken');
    expect(ok(await staff.post('/users/search', { q: 'Nieznajoma' })).items).toEqual([]);
    ok(await staff.delete(`/doctors/${doctor.id}/leave/${leave.id}`));
    expect(local(ok(await staff.post(`${path}/accept`, {})).start)).toBe('03-10 09:00');
  });

  test('gets one answer when two receptionists give theirs at once', async () => {
    const { clinic, stranger, staff, as } = await mailingDay();
    const colleague = await as('staff');

    for (const [when, verb] of Object.entries({ '09:00': 'accept', '10:00': 'decline' })) {
      const asking = stranger();
      const { path } = await asking.hold(when);
      const answers = await Promise.all([
        staff.post(`${path}/accept`, {}),
        colleague.post(`${path}/${verb}`, verb === 'accept' ? {} : undefined),
      ]);

      expect(tally(answers)['404 not_found']).toBe(1);
      expect(await asking.messages()).toHaveLength(2);
      const accounts = clinic.db.selectFrom('users').select('id').where('email', '=', asking.details.email);
      expect(await accounts.execute()).toHaveLength(tally(answers)[201] ?? 0);
    }
  });
});

describe('limits', () => {
  const limited = '429 rate_limited';
  async function outcomesOf(count, attempt) {
    const answers = [];
    for (let index = 0; index < count; index++) answers.push(await attempt(index));
    return tally(answers);
  }

  test('on codes: for a client, for a mailbox, and of all mail', async () => {
    const { clinic, stranger, goTo } = await mailingDay();
    const fromOneClient = () => stranger({ from: '127.0.2.1' }).tryAsking('03-10 09:00');

    expect(await outcomesOf(6, fromOneClient)).toEqual({ 202: 5, [limited]: 1 });
    await goTo('08:05');
    expect(await outcomesOf(5, fromOneClient)).toEqual({ 202: 5 });
    await goTo('09:10');
    expect((await fromOneClient()).outcome).toBe(limited);

    const toOneMailbox = (index) => stranger({ email: `Vic.tim+${index}@example.com` }).tryAsking('03-10 09:00');
    expect(await outcomesOf(5, toOneMailbox)).toEqual({ 202: 4, [limited]: 1 });

    // The count of all codes is the only one at 14.
    await clinic.db.updateTable('allowances').set({ used: 199 }).where('used', '=', 14).execute();
    expect(await outcomesOf(2, () => stranger().tryAsking('03-10 09:00'))).toEqual({ 202: 1, [limited]: 1 });
  });

  test('on texted codes: for a number, none abroad, and a tenth of the daily cap', async () => {
    const { stranger, newPhone, texts } = await textingDay({ CLINIC_SMS_DAILY_CAP: '60' });
    const bySms = (phone) => stranger({ confirmBy: 'sms', phone }).tryAsking('03-10 09:00');

    expect(await outcomesOf(5, (index) => bySms(`${index % 2 ? '+48 ' : ''}600100200`))).toEqual({
      202: 4,
      [limited]: 1,
    });
    expect((await bySms('+44 7700 900123')).text).toContain('foreign_phone');
    expect((await bySms('600 700 80')).text).toContain('invalid_phone');
    expect(await outcomesOf(3, () => bySms(newPhone()))).toEqual({ 202: 2, [limited]: 1 });
    expect(await texts()).toHaveLength(6);
  });

  test("on held times: for a contact, a client and a doctor's day, and in all", async () => {
    const { stranger, staff } = await mailingDay({ CLINIC_MAX_OPEN_REQUESTS: '6' });
    const tryHolding = async (asking, when) => (await (await asking.ask(when)).confirm()).outcome;
    const from = '127.0.2.1';

    const parent = stranger();
    for (const when of ['09:00', '10:00']) await parent.hold(when);
    expect(await tryHolding(parent, '11:00')).toBe('409 request_pending');

    const late = await stranger().ask('14:00');
    for (const when of ['11:00', '12:00']) await stranger({ from }).hold(when);
    expect([(await late.confirm()).body.code, (await stranger().tryAsking('13:00')).body.code]).toEqual([
      'requests_full',
      'requests_full',
    ]);

    await stranger({ from }).hold('03-09 09:00');
    const last = await stranger({ from }).hold('03-10 09:00');
    expect((await stranger().tryAsking('03-11 09:00')).body.code).toBe('requests_full');

    ok(await staff.post(`${last.path}/decline`));
    expect(await tryHolding(stranger({ from }), '03-11 09:00')).toBe(limited);
    expect(await tryHolding(stranger(), '03-11 09:00')).toBe('200');
  });
});
