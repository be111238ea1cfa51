import { amount, matching, whole, yesOrNo } from '../platform/config/setting-types.ts';
import type { SettingsOf } from '../platform/config/settings.ts';

export const clinicSettings = {
  CLINIC_COUNTRY: matching(/^[A-Z]{2}$/, 'a country code such as PL')
    .default('PL')
    .describe('Whose public holidays get no slots.'),
  CLINIC_REGION: matching(/^[A-Za-z0-9]{1,5}$/, 'the code of a region, such as BY for Bavaria')
    .optional()
    .describe('A state or province of that country whose own holidays count too, such as `BY` with `DE`.'),
  CLINIC_BOOKING_HORIZON_DAYS: whole(1, 730).default(90).describe('How far ahead working hours become slots.'),
  CLINIC_CANCEL_CUTOFF_HOURS: amount(0, 8760)
    .default(0)
    .describe('Patients cannot cancel or move a visit this close to its start. Reception can.'),
  CLINIC_MAX_OPEN_BOOKINGS: whole(0, 10_000)
    .default(20)
    .describe('How many coming visits patients can book for themselves; 0 is no limit. Reception can book more.'),
  CLINIC_MAX_BOOKINGS_PER_DAY: whole(0, 100)
    .default(0)
    .describe('How many visits patients can book with one doctor on one day; 0 is no limit. Reception can book more.'),
  CLINIC_DOCTORS_BOOK: yesOrNo
    .default(false)
    .describe('Let doctors book, move and cancel visits of their own patients, in their own calendar.'),
  CLINIC_OFFER_MINUTES: whole(0, 2880)
    .default(120)
    .describe('How long freed time is held for someone on the waiting list; 0 turns the list off.'),
  CLINIC_QUIET_HOURS: matching(/^([01]\d|2[0-3]):[0-5]\d-([01]\d|2[0-3]):[0-5]\d$/, 'two times, such as 21:00-08:00')
    .default('21:00-08:00')
    .describe('The time for answering an offer stands still in these hours. Give one time twice for none.'),
  CLINIC_MASK_DOCTOR: yesOrNo
    .default(true)
    .describe('Hide from reception which doctor a visit is with, until it asks.'),
  CLINIC_ALERT_PATIENTS_PER_HOUR: whole(2, 1000)
    .default(50)
    .describe("One account opening this many patients' records in an hour raises an alert."),
};

declare module '../platform/config/load.ts' {
  interface Config extends SettingsOf<typeof clinicSettings> {}
}
