import { hour, instant } from '../../../src/server/platform/clock.ts';
import { ok } from '../client.ts';
import { longSessions } from '../clinic.ts';
import { ownClinic } from '../vitest.ts';

/** A time in Warsaw in 2027, as the API writes it: `09:00` is on Monday 8 March, and `03-29 09:00` names its day. */
export function at(when) {
  const [time, date = '03-08'] = when.split(' ').reverse();
  const isSummer = `${date} ${time}` >= '03-28 03:00' && `${date} ${time}` < '10-31 03:00';
  return instant(Date.parse(`2027-${date}T${time}:00${isSummer ? '+02:00' : '+01:00'}`));
}

const inWarsaw = new Intl.DateTimeFormat('sv', { timeZone: 'Europe/Warsaw', dateStyle: 'short', timeStyle: 'short' });

/** The reverse of `at`, to the minute. */
export const local = (time) => time && inWarsaw.format(new Date(time)).slice(5).replace('03-08 ', '');

export const startsOf = (items) => items.map(({ start }) => local(start));

export const hoursOn = (weekdays, from, to, more = {}) =>
  weekdays.map((weekday) => ({ weekday, from, to, minutes: 20, ...more }));

export const workdays = [1, 2, 3, 4, 5];

/** What must not reach reception unasked, nor a mailbox. */
export const telling = { lastName: 'Sekretna', specialty: 'Wenerologia', room: 'Pokój-44', type: 'Badanie-intymne' };

export const inBackground = { 'x-background': '1' };

/** A clinic of the calling test's own at 07:00 on that Monday, with reception and a doctor who works from 08:00 to 16:00. */
export async function clinicDay(settings = {}) {
  const usual = { ...longSessions, CLINIC_LANGUAGE: 'en', CLINIC_BOOKING_HORIZON_DAYS: '7' };
  const clinic = await ownClinic({ ...usual, ...settings }, { at: at('07:00') });
  const clients = [];
  let signedInAt = clinic.now();

  async function as(role, fields = {}) {
    clients.push(await clinic.as(role, fields));
    return clients.at(-1);
  }

  const staff = await as('staff');

  async function newDoctor(fields = {}, weekly = hoursOn(workdays, '08:00', '16:00', { room: telling.room })) {
    const doctor = await as('doctor', { lastName: telling.lastName, specialty: telling.specialty, ...fields });
    ok(await staff.put(`/doctors/${doctor.id}/hours`, { weekly }));
    return doctor;
  }

  const doctor = await newDoctor();
  const newPatient = (fields = {}) => as('patient', { email: `p${clients.length}@example.com`, ...fields });

  /** The id of a slot, free or not. */
  async function slotAt(when, { id } = doctor) {
    const slots = clinic.db.selectFrom('slots').select('id').where('doctorId', '=', id).where('state', '!=', 'removed');
    return (await slots.where('startsAt', '=', Date.parse(at(when))).executeTakeFirstOrThrow()).id;
  }

  const tryBooking = async (by, when, { doctor = undefined, ...more } = {}) =>
    by.post('/visits', { slotId: await slotAt(when, doctor), ...more });

  return {
    clinic,
    staff,
    doctor,
    as,
    newDoctor,
    newPatient,
    slotAt,
    tryBooking,

    /** Moves the clock on, and keeps everyone signed in. */
    async goTo(when) {
      clinic.setTime(at(when));
      if (clinic.now() - signedInAt < 20 * hour) return;
      signedInAt = clinic.now();
      for (const client of clients) await client.signIn();
    },

    /** Reception books, by default for someone new. `patient` in the result is their client. */
    async book(when, { patient = undefined, ...more } = {}) {
      patient ??= await newPatient();
      const visit = ok(await tryBooking(staff, when, { patientId: patient.id, ...more }));
      return { ...visit, patient, path: `/visits/${visit.id}` };
    },

    async enter(fields = {}, by = staff) {
      const { patientId = (await clinic.person('patient')).id } = fields;
      return by.post('/visits/unscheduled', { doctorId: doctor.id, minutes: 20, ...fields, patientId });
    },

    async newType(fields = {}) {
      const usual = { name: telling.type, minutes: 40, mode: 'in_person', doctorIds: [doctor.id] };
      return ok(await staff.post('/visit-types', { ...usual, ...fields }));
    },

    /** The starts that reception is offered from one time to before another. */
    async freeTimes(from, to, filter = {}) {
      const query = new URLSearchParams({ doctorId: doctor.id, from: at(from), to: at(to), ...filter });
      return startsOf(await staff.all(`/slots?${query}`));
    },

    mailTo: (patient) => clinic.mail(patient.user.email),
    subjectsTo: async (patient) => (await clinic.mail(patient.user.email)).map(({ subject }) => subject).sort(),

    /** How many entries of this action others have left in the patient's log. */
    logged: async (patient, action) =>
      (await patient.all('/me/access-log?othersOnly=true')).filter((entry) => entry.action === action).length,
  };
}
