import { z } from 'zod';
import { amount, matching, whole } from '../platform/config/setting-types.ts';
import type { SettingsOf } from '../platform/config/settings.ts';

export const clinicSettings = {
  CLINIC_COUNTRY: matching(/^[A-Z]{2}$/, 'a country code such as PL')
    .default('PL')
    .describe('Whose public holidays get no slots.'),
  CLINIC_BOOKING_HORIZON_DAYS: whole(1, 730).default(90).describe('How far ahead working hours become slots.'),
  CLINIC_CANCEL_CUTOFF_HOURS: amount(0, 8760)
    .default(0)
    .describe('Patients cannot cancel or move a visit this close to its start. Reception can.'),
  CLINIC_MAX_OPEN_BOOKINGS: whole(0, 10_000)
    .default(20)
    .describe('How many coming visits patients can book for themselves; 0 is no limit. Reception can book more.'),
  CLINIC_MASK_DOCTOR: z
    .stringbool({ error: 'true or false' })
    .default(true)
    .describe('Hide from reception which doctor a visit is with, until it asks.'),
  CLINIC_ALERT_PATIENTS_PER_HOUR: whole(2, 1000)
    .default(50)
    .describe("One account opening this many patients' records in an hour raises an alert."),
};

declare module '../platform/config/load.ts' {
  interface Config extends SettingsOf<typeof clinicSettings> {}
}
