import { describe, expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { at, clinicDay, hoursOn, local, startsOf, telling, workdays } from '../../support/clinic/day.ts';

const placesOf = (patient) => patient.all(`/users/${patient.id}/waitlist`);
const offerTo = async (patient) => (await placesOf(patient))[0]?.offer;
const offersTo = (...patients) => Promise.all(patients.map(async (patient) => local((await offerTo(patient))?.start)));

async function waitlistDay(settings = {}) {
  const day = await clinicDay(settings);
  return {
    ...day,
    /** A new patient at the end of the line. */
    async waiting(wish = {}) {
      const patient = await day.newPatient();
      const whom = 'specialty' in wish ? {} : { doctorId: day.doctor.id };
      return Object.assign(patient, { place: ok(await patient.post('/waitlist', { ...whom, ...wish })) });
    },
    cancel: async ({ path }) => ok(await day.staff.post(`${path}/cancel`)),
    async lapseAt(when) {
      await day.goTo(when);
      await day.clinic.runJobs('end lapsed offers');
    },
  };
}

describe('freed time', () => {
  test('is held for the first in line, who is mailed and takes it by booking its slot', async () => {
    const { staff, book, waiting, cancel, tryBooking, freeTimes, subjectsTo, slotAt } = await waitlistDay();
    const visit = await book('03-10 09:00');
    const [first, second] = [await waiting(), await waiting()];
    expect([first.place.patient.id, second.place.patient.id]).toEqual([first.id, second.id]);
    expect(await offersTo(first, second)).toEqual([undefined, undefined]);

    await cancel(visit);

    const slotId = await slotAt('03-10 09:00');
    expect(await placesOf(first)).toMatchObject([{ id: first.place.id, offer: { slotId, start: at('03-10 09:00') } }]);
    expect([first.place.actions, (await placesOf(first))[0].actions]).toEqual([['leave'], ['leave', 'decline']]);
    expect([await subjectsTo(first), await subjectsTo(second)]).toEqual([['A time has come free'], []]);
    expect(await freeTimes('03-10 09:00', '03-10 09:20')).toEqual([]);
    expect((await tryBooking(second, '03-10 09:00')).outcome).toBe('409 slot_taken');
    expect((await tryBooking(staff, '03-10 09:00', { patientId: second.id })).outcome).toBe('409 slot_taken');
    expect((await first.post('/visits', { slotId })).outcome).toBe('201');
    expect(await placesOf(first)).toEqual([]);
  });

  test('shows reception whom to ring, and reception takes it for them, with the type that they wanted', async () => {
    const { staff, book, waiting, cancel, newType } = await waitlistDay();
    const { id: typeId } = await newType();
    const visit = await book('03-10 09:00', { typeId });
    const [first] = [await waiting({ typeId }), await waiting({ typeId, weekdays: [5] })];
    ok(await first.patch(`/users/${first.id}`, { phone: '600100200' }));

    await cancel(visit);

    expect(ok(await staff.get('/waitlist/count'))).toEqual({ waiting: 2, offers: 1 });
    const [{ patient, phone, offer }, ...others] = await staff.all('/waitlist?offered=true');
    expect([patient.id, phone, others]).toEqual([first.id, expect.stringContaining('600100200'), []]);
    const { id } = ok(await staff.post('/visits', { slotId: offer.slotId, patientId: patient.id }));
    expect(ok(await first.get(`/visits/${id}`))).toMatchObject({
      start: offer.start,
      end: offer.end,
      type: { id: typeId },
    });
  });

  test('passes over those whom it does not suit', async () => {
    const { book, waiting, cancel, newDoctor, newType } = await waitlistDay();
    const other = await newDoctor({ specialty: 'Okulistyka' });
    await book('03-10 08:40');
    await book('03-10 09:20');
    const [visit, busy] = [await book('03-10 09:00'), await waiting()];
    await book('03-10 09:00', { patient: busy, doctor: other });
    const unsuited = [
      busy,
      await waiting({ doctorId: other.id }),
      await waiting({ specialty: 'Okulistyka' }),
      await waiting({ weekdays: [1, 2, 4] }),
      await waiting({ fromTime: '09:01' }),
      await waiting({ toTime: '09:00' }),
      await waiting({ typeId: (await newType()).id }),
    ];
    const suited = await waiting({ specialty: telling.specialty.toLowerCase(), weekdays: [3], fromTime: '09:00' });

    await cancel(visit);

    expect(await offersTo(...unsuited, suited)).toEqual([...unsuited.map(() => undefined), '03-10 09:00']);
  });

  test('goes to the next in line while the first has an offer open, and comes from a move too', async () => {
    const { staff, book, waiting, cancel, slotAt } = await waitlistDay();
    const [cancelled, moved] = [await book('03-10 09:00'), await book('03-10 11:00')];
    const line = [await waiting(), await waiting()];

    await cancel(cancelled);
    ok(await staff.post(`${moved.path}/move`, { slotId: await slotAt('03-11 11:00') }));

    expect(await offersTo(...line)).toEqual(['03-10 09:00', '03-10 11:00']);
  });

  test('includes new slots, from longer hours or added by hand', async () => {
    const { staff, doctor, waiting } = await waitlistDay();
    const line = [await waiting(), await waiting({ weekdays: [6] }), await waiting({ weekdays: [7] })];

    ok(await staff.put(`/doctors/${doctor.id}/hours`, { weekly: hoursOn(workdays, '08:00', '16:20') }));
    const added = ok(await doctor.post('/slots', { start: at('03-13 09:00'), end: at('03-13 09:20') }));

    expect(added).toMatchObject({ held: true, actions: ['remove'] });
    const byTheDesk = { doctorId: doctor.id, start: at('03-14 09:00'), end: at('03-14 09:20') };
    expect(ok(await staff.post('/slots', byTheDesk))).toMatchObject({ held: true, actions: ['remove'] });
    expect(await offersTo(...line)).toEqual(['16:00', '03-13 09:00', '03-14 09:00']);
  });

  test('is not offered less than 20 minutes ahead, nor to the one who gave it up', async () => {
    const { doctor, book, waiting, cancel, goTo, freeTimes } = await waitlistDay();
    const [soon, own] = [await book('09:00'), await book('11:00')];
    const early = await waiting({ toTime: '10:00' });
    ok(await own.patient.post('/waitlist', { doctorId: doctor.id }));
    await goTo('08:41');

    await cancel(soon);
    await cancel(own);

    expect(await offersTo(early, own.patient)).toEqual([undefined, undefined]);
    expect(await freeTimes('09:00', '11:20')).toHaveLength(7);
  });
});

describe('an offer', () => {
  test.for([
    ['10:00', '03-10 09:00', '12:00'],
    ['20:00', '03-10 09:00', '03-09 09:00'],
    ['23:00', '03-10 09:00', '03-09 10:00'],
    ['10:00', '11:00', '10:30'],
    ['22:00', '03-09 08:00', '03-09 03:00'],
  ])('made at %s for %s lasts until %s', async ([now, start, expiry]) => {
    const { book, waiting, cancel, goTo } = await waitlistDay();
    const [visit, patient] = [await book(start), await waiting()];
    await goTo(now);

    await cancel(visit);

    expect(local((await offerTo(patient)).expiresAt)).toBe(expiry);
  });

  test('that is turned down or lapses passes on, and in the end to everyone; places are kept', async () => {
    const { book, waiting, cancel, goTo, lapseAt, tryBooking, freeTimes } = await waitlistDay();
    const visit = await book('03-10 09:00');
    const line = [await waiting(), await waiting(), await waiting()];
    await goTo('10:00');
    await cancel(visit);
    const decline = (body) => line[0].post(`/waitlist/${line[0].place.id}/decline`, body);

    expect((await decline({ expectedSlotId: 'another' })).outcome).toBe('409 changed_meanwhile');
    ok(await decline({}));
    await lapseAt('11:58');
    expect(await offersTo(...line)).toEqual([undefined, '03-10 09:00', undefined]);
    await goTo('12:02');
    expect((await tryBooking(line[1], '03-10 09:00')).outcome).toBe('409 slot_taken');
    await lapseAt('12:02');
    expect(await offersTo(...line)).toEqual([undefined, undefined, '03-10 09:00']);
    await lapseAt('14:04');
    expect(await freeTimes('03-10 09:00', '03-10 09:20')).toEqual(['03-10 09:00']);

    const [again, another] = [await book('03-10 09:00'), await book('03-10 10:00')];
    await cancel(again);
    await cancel(another);
    expect(await offersTo(...line)).toEqual(['03-10 10:00', undefined, undefined]);
  });

  test('can still be taken when its type has been changed since', async () => {
    const { staff, book, waiting, cancel, newType, newDoctor, tryBooking } = await waitlistDay();
    const { id: typeId, name, mode } = await newType({ minutes: 20 });
    const [, visit] = [await book('08:40'), await book('09:00'), await book('09:20')];
    const patient = await waiting({ typeId });
    await cancel(visit);
    const doctorIds = [(await newDoctor()).id];

    ok(await staff.put(`/visit-types/${typeId}`, { name, mode, doctorIds, minutes: 40, bufferMinutes: 10 }));

    expect(ok(await tryBooking(patient, '09:00'))).toMatchObject({ end: at('09:20'), type: { id: typeId } });
  });

  test('passes on when its patient leaves the list or is deactivated, and its unsent mail is withdrawn', async () => {
    const { as, book, waiting, cancel, mailTo } = await waitlistDay();
    const visit = await book('03-10 09:00');
    const [leaving, gone, last] = [await waiting(), await waiting(), await waiting()];
    await cancel(visit);

    ok(await leaving.delete(`/waitlist/${leaving.place.id}`));
    ok(await (await as('admin')).patch(`/users/${gone.id}`, { active: false }));

    expect(await offersTo(last)).toEqual(['03-10 09:00']);
    expect(await mailTo(leaving)).toEqual([]);
  });

  test.for(['a squeeze-in', 'leave', 'the removal of its slot'])(
    'is dropped for %s, and the place kept',
    async (cause) => {
      const { staff, doctor, book, waiting, cancel, enter, slotAt } = await waitlistDay();
      const [visit, patient] = [await book('03-10 09:00'), await waiting()];
      await cancel(visit);
      const causes = {
        'a squeeze-in': () => enter({ start: at('03-10 09:10') }),
        leave: () => staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-10', to: '2027-03-10' }),
        'the removal of its slot': async () => staff.delete(`/slots/${await slotAt('03-10 09:00')}`),
      };

      ok(await causes[cause]());

      expect((await placesOf(patient)).map(({ offer }) => offer)).toEqual([undefined]);
    },
  );
});

describe('an earlier time', () => {
  test('moves the visit, whose old time goes to the next in line', async () => {
    const { book, waiting, cancel, tryBooking, logged, staff } = await waitlistDay();
    const [earlier, { id, patient }, later] = [
      await book('03-09 09:00'),
      await book('03-10 09:00'),
      await book('03-11 09:00'),
    ];
    ok(await patient.post('/waitlist', { visitId: id }));

    await cancel(later);
    expect(await offersTo(patient)).toEqual([undefined]);
    const next = await waiting();
    await cancel(earlier);
    const moved = ok(await tryBooking(staff, '03-09 09:00', { patientId: patient.id }));

    expect(moved.id).toBe(id);
    expect(startsOf(await patient.all(`/users/${patient.id}/calendar`))).toEqual(['03-09 09:00']);
    expect([await placesOf(patient), await offersTo(next)]).toEqual([[], ['03-10 09:00']]);
    expect(await logged(patient, 'visit.moved')).toBe(1);
  });

  test('is what someone goes on waiting for once they have booked', async () => {
    const { book, waiting, cancel, tryBooking } = await waitlistDay();
    const [earlier, later, patient] = [await book('03-09 09:00'), await book('03-11 09:00'), await waiting()];

    const { id, start } = ok(await tryBooking(patient, '03-10 09:00'));
    await cancel(later);
    await cancel(earlier);

    expect(await placesOf(patient)).toMatchObject([{ visit: { id, start }, offer: { start: at('03-09 09:00') } }]);
  });

  test('is not offered for a visit that the doctor has already taken up', async () => {
    const { staff, doctor, book, waiting, cancel } = await waitlistDay();
    const [earlier, { id, path, patient }] = [await book('09:00'), await book('11:00')];
    ok(await patient.post('/waitlist', { visitId: id }));
    const next = await waiting();
    ok(await staff.post(`${path}/arrival`));
    ok(await doctor.post(`${path}/finish`));

    await cancel(earlier);

    expect(await offersTo(patient, next)).toEqual([undefined, '09:00']);
  });

  test("is asked only for one's own visit that is still to come", async () => {
    const { staff, book, cancel, newPatient, goTo } = await waitlistDay();
    const [visit, cancelled, stranger] = [await book('09:00'), await book('10:00'), await newPatient()];
    await cancel(cancelled);

    expect((await stranger.post('/waitlist', { visitId: visit.id })).outcome).toBe('404 not_found');
    expect((await staff.post('/waitlist', { visitId: visit.id, patientId: stranger.id })).outcome).toBe(
      '404 not_found',
    );
    await goTo('09:00');
    for (const { id } of [visit, cancelled])
      expect((await staff.post('/waitlist', { visitId: id })).outcome).toBe('409 wrong_status');
  });
});

describe('a place', () => {
  test('lapses after 90 days, or when its visit starts or is cancelled', async () => {
    const { clinic, staff, book, waiting, cancel, goTo } = await waitlistDay();
    const visits = [await book('09:00'), await book('10:00')];
    for (const { id } of visits) ok(await staff.post('/waitlist', { visitId: id }));
    await waiting();
    const count = async () => (await staff.all('/waitlist')).length;

    await cancel(visits[1]);
    expect(await count()).toBe(2);
    await goTo('09:00');
    expect(await count()).toBe(1);
    await goTo('06-06 07:50');
    expect(await count()).toBe(1);
    await goTo('06-06 08:10');
    expect(await count()).toBe(0);
    await clinic.runJobs('end lapsed offers', 'tidy the waiting list');
    for (const table of ['waitlist', 'waitlist_passes', 'holds'])
      expect(await clinic.db.selectFrom(table).selectAll().execute()).toEqual([]);
  });

  test('is one of at most five, and asking again changes the wishes and keeps it', async () => {
    const { clinic, doctor, waiting } = await waitlistDay();
    const patient = await waiting();
    const waitForAnother = async () => patient.post('/waitlist', { doctorId: (await clinic.person('doctor')).id });
    for (let count = 1; count < 5; count++) expect((await waitForAnother()).outcome).toBe('201');

    expect((await waitForAnother()).outcome).toBe('409 too_many_waits');
    const again = ok(await patient.post('/waitlist', { doctorId: doctor.id, weekdays: [2] }));
    expect(again).toEqual({ ...patient.place, weekdays: [2], until: again.until });
  });

  test('is refused for a doctor who is the patient, an inactive patient or an unknown specialty', async () => {
    const { clinic, staff, doctor } = await waitlistDay();
    const [both, gone] = [
      await clinic.person(['patient', 'doctor']),
      await clinic.person('patient', { active: false }),
    ];
    const join = async (wish) => (await staff.post('/waitlist', wish)).outcome;

    expect(await join({ patientId: both.id, doctorId: both.id })).toBe('403 forbidden');
    expect(await join({ patientId: gone.id, doctorId: doctor.id })).toBe('409 account_inactive');
    expect(await join({ patientId: both.id, specialty: 'Alchemia' })).toMatch(/^400/);
  });

  test('cannot be had, and gets no offer, once the list is turned off', async () => {
    const { clinic, doctor, book, waiting, cancel } = await waitlistDay();
    const [visit, patient] = [await book('03-10 09:00'), await waiting()];
    await clinic.restart({ CLINIC_OFFER_MINUTES: '0' });

    await cancel(visit);

    expect(await offersTo(patient)).toEqual([undefined]);
    expect((await patient.post('/waitlist', { doctorId: doctor.id })).outcome).toBe('403 forbidden');
  });
});
