import { describe, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../../../src/server/app.ts';
import { day, hour, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { sharedClinic } from '../../support/vitest.ts';

const settings = { CLINIC_NAME: 'Lipa; "Zdrowie", i spółka', CLINIC_ADDRESS: 'ul. Długa 1, lok. 2; Łódź' };
const clinic = await sharedClinic(settings, { at: '2027-03-15T07:00:00Z' });
const staff = await clinic.as('staff');
const doctor = await clinic.person('doctor', { lastName: 'Sekretna', specialty: 'Psychiatria' });

let mailboxes = 0;
const newPatient = (fields = {}) =>
  clinic.person('patient', { email: `p${++mailboxes}@example.com`, language: 'en', ...fields });
const icsOf = (message) =>
  Buffer.from(message.attachments[0].content)
    .toString()
    .replace(/\r?\n /g, '');
const property = (ics, name) => new RegExp(`^${name}[:;](.*?)\r?$`, 'm').exec(ics)?.[1];
const remindersTo = async ({ email }) => (await clinic.mail(email)).filter(({ subject }) => /reminder/.test(subject));
const slotAt = async (start) =>
  ok(
    await staff.post('/slots', {
      doctorId: doctor.id,
      start,
      end: new Date(Date.parse(start) + hour),
      room: 'Pokój-44',
    }),
  );

async function remindAt(time) {
  clinic.setTime(time);
  await staff.signIn();
  await clinic.runJobs('send reminders');
}

describe('mail about a visit', () => {
  test('booking, moving and cancelling give one UID, a rising SEQUENCE and a cancelled last event', async () => {
    const patient = await newPatient();
    const [first, second] = [await slotAt('2027-03-22T09:00:00+01:00'), await slotAt('2027-03-30T09:00:00+02:00')];

    const { id } = ok(await staff.post('/visits', { slotId: first.id, patientId: patient.id }));
    ok(await staff.post(`/visits/${id}/move`, { slotId: second.id }));
    const download = await staff.get(`/visits/${id}/calendar.ics`);
    ok(await staff.post(`/visits/${id}/cancel`));

    const messages = await clinic.mail(patient.email);
    const eventOf = (ics) => ['SEQUENCE', 'UID', 'DTSTART', 'STATUS', 'METHOD'].map((name) => property(ics, name));
    expect(messages.map(icsOf).map(eventOf).sort()).toEqual([
      ['0', id, '20270322T080000Z', 'CONFIRMED', 'REQUEST'],
      ['1', id, '20270330T070000Z', 'CONFIRMED', 'REQUEST'],
      ['2', id, '20270330T070000Z', 'CANCELLED', 'CANCEL'],
    ]);
    expect(eventOf(download.text)).toEqual(['1', id, '20270330T070000Z', 'CONFIRMED', 'PUBLISH']);
    expect(download.headers['content-type']).toBe('text/calendar; charset=utf-8');
    expect(download.text).not.toContain('ATTENDEE');
    for (const message of messages) {
      expect(property(icsOf(message), 'ATTENDEE')).toMatch(new RegExp(`;RSVP=FALSE:mailto:${patient.email}$`));
      expect(message.text).toMatch(/March 2027 at 09:00/);
      expect(`${message.subject} ${message.text} ${icsOf(message)}`).not.toMatch(/Sekretna|Psychiatria|Pokój-44/);
    }
  });

  test("is in the patient's language, or else the clinic's, and needs an address", async () => {
    const patients = [await newPatient(), await newPatient({ language: null }), await newPatient({ email: null })];
    const before = (await clinic.mail()).length;

    for (const patient of patients) await clinic.visit(patient, doctor);

    expect(await clinic.mail(patients[0].email)).toMatchObject([{ subject: 'The visit is booked' }]);
    expect(await clinic.mail(patients[1].email)).toMatchObject([{ subject: 'Potwierdzenie wizyty' }]);
    expect(await clinic.mail()).toHaveLength(before + 2);
  });

  test('is not sent for a booking that fails', async () => {
    const patient = await newPatient();
    const { slotId } = await clinic.visit(await newPatient(), doctor);

    expect((await staff.post('/visits', { slotId, patientId: patient.id })).status).toBe(409);
    expect(await clinic.mail(patient.email)).toEqual([]);
  });

  test("keeps people's text as text", async () => {
    const patient = await newPatient({ firstName: '<a href="https://example.com">Ola</a> =?utf-8?Q?x?=' });

    await clinic.visit(patient, doctor);

    const [message] = await clinic.mail(patient.email);
    expect(message.html).toBeUndefined();
    expect(message.text).toContain(patient.firstName);
    expect(message.from.name).toBe(settings.CLINIC_NAME);
    expect(property(icsOf(message), 'LOCATION')).toBe('ul. Długa 1\\, lok. 2\\; Łódź');
    // RFC 5545 has no way to write a quotation mark inside a quoted parameter.
    expect(property(icsOf(message), 'ORGANIZER')).toMatch(/^CN="[^"]*Zdrowie[^"]*":mailto:/);
  });
});

describe('a reminder', () => {
  test('goes the day before, once, though the job runs three times with a restart between', async () => {
    const patient = await newPatient();
    const { startsAt } = await clinic.visit(patient, doctor, { startsIn: 20 * day });

    await remindAt(startsAt - day - 5 * minute);
    expect(await remindersTo(patient)).toEqual([]);
    await remindAt(startsAt - day);
    await clinic.restart();
    await remindAt(startsAt - 20 * hour);
    await remindAt(startsAt - hour);

    expect(await remindersTo(patient)).toHaveLength(1);
  });

  test('goes once when two servers share the database', async () => {
    const patients = await Promise.all(Array.from({ length: 8 }, () => newPatient()));
    for (const patient of patients) await clinic.visit(patient, await clinic.person('doctor'), { startsIn: 2 * day });
    const second = await createApp(clinic.services.config, { clock: clinic.now, log: clinic.services.log });
    onTestFinished(() => second.close());
    clinic.advance(day + hour);

    await Promise.all([
      clinic.runJobs('send reminders'),
      second.jobs.find(({ name }) => name === 'send reminders').run(second.services),
    ]);

    const reminded = (await clinic.mail())
      .filter(({ subject }) => /reminder/.test(subject))
      .map(({ to }) => to[0].address);
    expect(patients.map(({ email }) => reminded.filter((to) => to === email).length)).toEqual(patients.map(() => 1));
  });

  test('skips a cancelled visit, and has the new time of a moved one', async () => {
    await remindAt('2027-05-10T06:00:00Z');
    const [cancelling, moving] = [await newPatient(), await newPatient()];
    const [cancelled, moved] = [await clinic.visit(cancelling, doctor), await clinic.visit(moving, doctor)];
    ok(await staff.post(`/visits/${cancelled.id}/cancel`));
    ok(await staff.post(`/visits/${moved.id}/move`, { slotId: (await slotAt('2027-05-20T11:00:00+02:00')).id }));

    await remindAt(moved.startsAt - 2 * hour);
    await remindAt('2027-05-19T12:00:00+02:00');

    expect(await remindersTo(cancelling)).toEqual([]);
    expect(await remindersTo(moving)).toMatchObject([{ text: expect.stringContaining('20 May 2027 at 11:00') }]);
  });

  test('that is still waiting for the mail server is withdrawn with its visit', async () => {
    const patient = await newPatient();
    const visit = await clinic.visit(patient, doctor);
    await remindAt(visit.startsAt - 5 * hour);

    ok(await staff.post(`/visits/${visit.id}/cancel`));

    expect(await remindersTo(patient)).toEqual([]);
  });

  test('is not sent late, after the server was down until the visit', async () => {
    const patient = await newPatient();
    const visit = await clinic.visit(patient, doctor);

    await remindAt(visit.startsAt + minute);

    expect(await remindersTo(patient)).toEqual([]);
  });

  test('does not invite a patient to a doctor who is away, and goes if the doctor is back in time', async () => {
    await remindAt('2027-06-07T06:00:00Z');
    const [patient, away] = [await newPatient(), await clinic.person('doctor')];
    const visit = await clinic.visit(patient, away, { startsIn: 2 * day });
    const leave = ok(await staff.post(`/doctors/${away.id}/leave`, { from: '2027-06-09', to: '2027-06-09' }));

    await remindAt(visit.startsAt - 20 * hour);
    expect(await remindersTo(patient)).toEqual([]);

    ok(await staff.delete(`/doctors/${away.id}/leave/${leave.id}`));
    await remindAt(visit.startsAt - 19 * hour);
    expect(await remindersTo(patient)).toHaveLength(1);
  });
});
