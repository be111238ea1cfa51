import { z } from 'zod';
import type { FieldCode } from '../errors.ts';
import { as, Day, DayInput, Instant, line, unlessLonger } from '../fields.ts';
import { limits } from '../limits.ts';
import { isLicenceNumber, peselBirthDate } from './identifiers.ts';

// What the clinic adds to the core's schemas. `AccountExtras` on the server stores and reads the profile's part.

const checkedNumber = (isValid: (number: string) => unknown, code: FieldCode) =>
  z.string().trim().check(unlessLonger(64, code)).refine(isValid, as(code));

export const Pesel = checkedNumber(peselBirthDate, 'invalid_pesel');

export const profileInput = {
  pesel: Pesel.nullable(),
  diedOn: DayInput.nullable().describe('Deactivates a patient and frees their coming visits, with no message'),
  title: line(60).nullable().describe('Professional title, such as `lek.`'),
  specialty: line(limits.nameLength).nullable(),
  licenceNumber: checkedNumber(isLicenceNumber, 'invalid_licence_number').nullable(),
};

/** Each is a plain column of `users`. A PESEL is given only by routes that are audited. */
export const profileInSession = {
  specialty: z.string().optional(),
  guardianSince: Instant.optional().describe(
    'When they first became a guardian. `GET /me/dependants` says whose they are now',
  ),
};

export const profileOutput = {
  ...profileInSession,
  pesel: z.string().optional(),
  diedOn: Day.optional(),
  title: z.string().optional(),
  licenceNumber: z.string().optional(),
};

export const profileErrors = ['pesel_taken', 'patient_died', 'account_merged'] as const;

/** What tells two people apart, besides the name and the date of birth. */
export const identifyingFields = { pesel: true } as const;

export const publicDetails = {
  bookingHorizonDays: z.number(),
  cancelCutoffHours: z.number(),
  waitlist: z.boolean(),
  publicBooking: z.boolean(),
  registerCodes: z.string().optional(),
};

/** What the clinic's errors add to a problem. */
export const problemDetails = {
  dates: z.array(Day).describe('The days that are in the way of a series').optional(),
  obstacles: z
    .array(
      z.object({
        date: Day,
        cause: z.enum(['not_free', 'patient_busy', 'too_far_ahead']),
        alternatives: z.array(z.object({ slotId: z.string(), start: Instant })),
      }),
    )
    .describe('For each of those days, why, and the nearest times that would do')
    .optional(),
};
