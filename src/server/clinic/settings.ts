import { textKinds } from '../../contract/clinic/messages.ts';
import { amount, matching, oneLine, separatedList, whole, yesOrNo } from '../platform/config/setting-types.ts';
import type { SettingsOf } from '../platform/config/settings.ts';
import { relayAt } from './calls/relay-address.ts';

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
  CLINIC_DOCTORS_OPEN_RECORDS: yesOrNo
    .default(false)
    .describe("Let a doctor [open their patient's whole record](record.md#who-reads) for a day, on a stated ground."),
  CLINIC_FILE_QUOTA_MB: whole(0, 100_000)
    .default(200)
    .describe(
      'Room for the [files](record.md#files) that one patient adds, and as much for those that the clinic adds for them; 0 takes no more files.',
    ),
  CLINIC_CLAMD: matching(
    /^(\/.+|[\w.:[\]-]+:\d{1,5})$/,
    'the path of a socket, or a host and a port such as 127.0.0.1:3310',
  )
    .optional()
    .describe("Where ClamAV's `clamd` listens. If set, a file gets in only once it has passed."),
  CLINIC_TURN_URLS: separatedList(
    'addresses such as turn:turn.example.org:3478 or turns:turn.example.org:443',
    (text) => relayAt(text) && text,
  )
    .prefault('')
    .describe(
      "Where the clinic's coturn listens. Without one, [video visits](video.md) connect only within one network.",
    ),
  CLINIC_TURN_SECRET: matching(/^\S{1,200}$/, 'the `static-auth-secret` of coturn')
    .optional()
    .describe('Its `static-auth-secret`.'),
  CLINIC_TURN_RELAY_ONLY: yesOrNo
    .default(true)
    .describe("With a relay, send every call through it, so that neither side learns the other's address."),
  CLINIC_OFFER_MINUTES: whole(0, 2880)
    .default(120)
    .describe('How long freed time is held for someone on the waiting list; 0 turns the list off.'),
  CLINIC_PUBLIC_BOOKING: yesOrNo
    .default(false)
    .describe('Let strangers see doctors and free times, and ask for a first visit.'),
  CLINIC_PRIVACY_NOTICE: matching(/^(\P{Cc}|\s){1,10000}$/u, 'a text of at most 10,000 characters')
    .optional()
    .describe('What a stranger accepts when asking for a visit. Unset: a short notice of what the form does.'),
  CLINIC_MAX_OPEN_REQUESTS: whole(1, 500).default(20).describe("How many strangers' requests can hold a time at once."),
  CLINIC_SMS_FOR: separatedList(`any of ${textKinds.join(', ')}, or to none`, (text) =>
    textKinds.find((kind) => kind === text),
  )
    .prefault(textKinds.join(','))
    .describe(
      'What is texted, or `none`. `changes` are those made by the clinic, and `confirmations` go only to those who get no mail.',
    ),
  CLINIC_REGISTER_CODES: oneLine
    .optional()
    .describe("The clinic's numbers in public registers, as they are to be shown."),
  CLINIC_MASK_DOCTOR: yesOrNo
    .default(true)
    .describe('Hide from reception which doctor a visit is with, until it asks.'),
  CLINIC_ALERT_PATIENTS_PER_HOUR: whole(2, 1000)
    .default(50)
    .describe("One account opening this many patients' records in an hour raises an alert."),
};

/** What an administrator can change on the settings page. */
export const editableSettings = [
  'CLINIC_REGISTER_CODES',
  'CLINIC_BOOKING_HORIZON_DAYS',
  'CLINIC_CANCEL_CUTOFF_HOURS',
  'CLINIC_MAX_OPEN_BOOKINGS',
  'CLINIC_MAX_BOOKINGS_PER_DAY',
  'CLINIC_OFFER_MINUTES',
  'CLINIC_DOCTORS_BOOK',
  'CLINIC_DOCTORS_OPEN_RECORDS',
  'CLINIC_FILE_QUOTA_MB',
  'CLINIC_PUBLIC_BOOKING',
  'CLINIC_PRIVACY_NOTICE',
  'CLINIC_MAX_OPEN_REQUESTS',
  'CLINIC_SMS_FOR',
] satisfies (keyof typeof clinicSettings)[];

declare module '../platform/config/load.ts' {
  interface Config extends SettingsOf<typeof clinicSettings> {}
}
