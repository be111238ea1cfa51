import { describe, expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { at, clinicDay, telling } from '../../support/clinic/day.ts';
import { searchEverywhere } from '../../support/holding.ts';

const reason = 'wstydliwa-wysypka';

/** Someone with a series of a telling type and reason, who waits in every way and has an offer. */
async function tellingDay(settings = {}) {
  const day = await clinicDay({ CLINIC_BOOKING_HORIZON_DAYS: '14', ...settings });
  const { staff, doctor, book, slotAt } = day;
  const [{ id: typeId }, patient] = [await day.newType(), await day.newPatient()];
  const freed = await book('03-09 14:00', { typeId });
  const wish = { slotId: await slotAt('09:00'), count: 3, everyWeeks: 1, typeId, reason };
  const { items: visits } = ok(await patient.post('/visit-series', wish));
  for (const whom of [{ doctorId: doctor.id }, { specialty: telling.specialty }, { visitId: visits[1].id }])
    ok(await patient.post('/waitlist', { ...whom, typeId }));
  ok(await staff.post(`${freed.path}/cancel`));
  const secrets = [...Object.values(telling), doctor.id, typeId, reason];
  const leaksIn = (text) => secrets.filter((secret) => text.includes(secret));
  return { ...day, patient, typeId, visits, path: `/visits/${visits[0].id}`, leaksIn };
}

describe('doctor, room, type, specialty and reason', () => {
  test('are in no answer to reception that it has not asked for on the record', async () => {
    const { staff, doctor, patient, typeId, visits, path, leaksIn, enter, slotAt } = await tellingDay();
    const patientId = patient.id;
    const [place] = await staff.all('/waitlist?offered=true');
    const series = { patientId, typeId, reason, count: 2, everyWeeks: 1 };
    const blocked = await staff.post('/visit-series', { ...series, slotId: await slotAt('09:20') });
    expect(blocked.outcome).toBe('409 series_blocked');

    const answers = [
      await staff.get('/desk/day'),
      await staff.get('/waitlist'),
      await staff.get(`/users/${patientId}/waitlist`),
      await staff.get(`/users/${patientId}/calendar`),
      await staff.get(path),
      await staff.get(`${path}/calendar.ics`),
      await staff.post(`${path}/arrival`),
      await staff.post(`${path}/move`, { slotId: await slotAt('10:00') }),
      await staff.post('/waitlist', { visitId: visits[2].id }),
      await staff.post(`/waitlist/${place.id}/decline`, {}),
      await staff.post('/visit-series', { ...series, slotId: await slotAt('12:00') }),
      await enter({ patientId, typeId, doctorId: doctor.id, start: at('17:00') }),
      await staff.post(`${path}/cancel-rest`),
    ];

    for (const answer of answers) ok(answer);
    for (const { text } of [blocked, ...answers]) expect(leaksIn(text), text).toEqual([]);
  });

  test('are in no mail, calendar file or line of the log', async () => {
    const { clinic, staff, doctor, patient, visits, path, leaksIn, slotAt, goTo, mailTo } = await tellingDay();
    const step = async (answer) => ok(await answer) ?? mailTo(patient);
    await mailTo(patient);
    await step(staff.post(`${path}/move`, { slotId: await slotAt('03-10 10:00') }));
    const leave = ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-15', to: '2027-03-15' }));
    await step(staff.delete(`/doctors/${doctor.id}/leave/${leave.id}`));
    await goTo('03-09 10:05');
    await clinic.runJobs('send reminders');
    await step(staff.post(`/visits/${visits[1].id}/cancel-rest`));

    const messages = await mailTo(patient);

    expect(new Set(messages.map(({ subject }) => subject)).size).toBe(7);
    for (const { subject, text, attachments } of messages) {
      const files = attachments.map(({ content }) =>
        Buffer.from(content)
          .toString()
          .replace(/\r?\n /g, ''),
      );
      expect(leaksIn([subject, text, ...files].join()), subject).toEqual([]);
    }
    expect(JSON.stringify(clinic.logs)).not.toContain(reason);
  });

  test('cannot be read off the slots to which reception could move a visit', async () => {
    const { staff, visits, newDoctor } = await tellingDay();
    const other = await newDoctor();

    const slots = await staff.all(`/slots?visitId=${visits[0].id}&from=${at('11:00')}&to=${at('11:20')}`);

    expect(slots.map(({ doctor }) => doctor.id)).toContain(other.id);
  });

  test("but for the reason are shown to reception that asks, and that lands in the patient's log", async () => {
    const { staff, doctor, patient, path, leaksIn, logged } = await tellingDay();
    const [place] = await staff.all('/waitlist?offered=true');
    ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-15', to: '2027-03-15' }));
    const asking = {
      'desk.today_revealed': ['/desk/calendar', {}],
      'desk.day_revealed': ['/desk/calendar', { date: '2027-03-09' }],
      'schedule.read': [`/doctors/${doctor.id}/reveal-day`, { date: '2027-03-08' }],
      'rebookings.read': ['/rebookings/reveal', {}],
      'visit.doctor_revealed': [`${path}/reveal-doctor`],
      'waitlist.revealed': [`/waitlist/${place.id}/reveal`],
    };

    for (const [action, [route, body]] of Object.entries(asking)) {
      const leaks = leaksIn((await staff.post(route, body)).text);
      expect(leaks, action).toContain(telling.lastName);
      expect(leaks, action).not.toContain(reason);
      expect(await logged(patient, action), action).toBeGreaterThan(0);
    }
  });

  test('but for the reason are shown where the clinic has turned masking off', async () => {
    const { staff, leaksIn } = await tellingDay({ CLINIC_MASK_DOCTOR: 'false' });

    for (const list of ['/desk/day', '/waitlist']) {
      const leaks = leaksIn((await staff.get(list)).text);
      expect(leaks).toEqual(expect.arrayContaining([telling.lastName, telling.type]));
      expect(leaks).not.toContain(reason);
    }
  });
});

describe("the patient's reason", () => {
  test('is read by them and their doctor, is in their export, and is stored nowhere readable', async () => {
    const { clinic, doctor, patient, path } = await tellingDay();

    for (const reader of [patient, doctor]) expect(ok(await reader.get(path)).reason).toBe(reason);
    expect((await patient.get('/me/export')).text).toContain(reason);
    expect((await searchEverywhere(clinic))(reason)).toEqual([]);
  });

  test('is not read by a colleague who also treats them, or by the doctor whom the visit has left', async () => {
    const { staff, doctor, newDoctor, newPatient, book, tryBooking, slotAt } = await clinicDay();
    const [patient, colleague] = [await newPatient(), await newDoctor()];
    const { id } = ok(await tryBooking(patient, '09:00', { reason }));
    for (const theirs of [doctor, colleague])
      await book(theirs === doctor ? '13:00' : '14:00', { patient, doctor: theirs });
    const reads = async (reader) => (await reader.get(`/users/${patient.id}/calendar`)).text.includes(reason);

    expect([await reads(doctor), await reads(colleague)]).toEqual([true, false]);
    ok(await staff.post(`/visits/${id}/move`, { slotId: await slotAt('09:00', colleague) }));
    expect([await reads(doctor), await reads(colleague)]).toEqual([false, true]);
  });

  test('is changed and removed by the patient, and does not open in another visit', async () => {
    const { clinic, patient, visits, path } = await tellingDay();
    const other = `/visits/${visits[1].id}`;

    expect(ok(await patient.put(`${path}/reason`, { reason: ' Kaszel ' })).reason).toBe('Kaszel');
    expect(ok(await patient.put(`${other}/reason`, { reason: '' }))).not.toHaveProperty('reason');
    const sealed = await clinic.db
      .selectFrom('visits')
      .select('reason')
      .where('id', '=', visits[0].id)
      .executeTakeFirst();
    await clinic.db.updateTable('visits').set(sealed).where('id', '=', visits[1].id).execute();
    expect((await patient.get(other)).outcome).toBe('500 internal_error');
  });

  test.for([
    ['patient', 'Kaszel', reason],
    ['reception', undefined, reason],
    ['reception', 'Kaszel', 'Kaszel'],
  ])('that the %s gives with an earlier time for a visit with %s leaves it with %s', async ([who, before, after]) => {
    const { staff, book, tryBooking } = await clinicDay();
    const [earlier, { id, path, patient }] = [await book('09:00'), await book('11:00', { reason: before })];
    ok(await patient.post('/waitlist', { visitId: id }));
    ok(await staff.post(`${earlier.path}/cancel`));

    ok(await tryBooking(who === 'patient' ? patient : staff, '09:00', { patientId: patient.id, reason }));

    expect(ok(await patient.get(path))).toMatchObject({ start: at('09:00'), reason: after });
  });
});
