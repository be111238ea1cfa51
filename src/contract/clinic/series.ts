import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { DayInput, Id, listOf } from '../fields.ts';
import { clinicLimits } from './limits.ts';
import { AsShown, Booking, bookingErrors, Visit } from './visits.ts';

const NewSeries = Booking.extend({
  count: z.int().min(2).max(clinicLimits.seriesVisits),
  everyWeeks: z.int().min(1).max(26),
  instead: z
    .array(z.strictObject({ date: DayInput, slotId: Id.nullable() }))
    .max(clinicLimits.seriesVisits)
    .default([])
    .describe('For dates of the series: another slot of the same doctor, or `null` to leave the date out'),
});
export type NewSeries = z.output<typeof NewSeries>;

export const seriesEndpoints = {
  'POST /visit-series': {
    summary: "Book a slot's local time every few weeks, all or nothing",
    body: NewSeries,
    status: 201,
    response: listOf(Visit),
    errors: [...bookingErrors, 'series_blocked', 'too_many_bookings'],
  },
  'POST /visits/:id/cancel-rest': {
    summary: 'Cancel a visit and the later ones of its series',
    body: AsShown,
    response: listOf(Visit),
    errors: ['changed_meanwhile'],
  },
} as const satisfies Endpoints;

declare module '../api.ts' {
  interface Api extends Readonly<typeof seriesEndpoints> {}
}
