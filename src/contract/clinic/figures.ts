import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { Day, listOf } from '../fields.ts';
import { Doctor } from './doctors.ts';

export const WeekFigures = z.object({
  monday: Day,
  doctorId: z.string(),
  visits: z.number().describe('Not cancelled'),
  noShows: z.number(),
  bookedMinutes: z.number(),
  unusedMinutes: z
    .number()
    .optional()
    .describe('Of slots that nobody took. Absent for a week before they were counted'),
  daysToFirstFree: z.number().optional().describe('The mean of the days on which the doctor had any free time ahead'),
});
export type WeekFigures = z.infer<typeof WeekFigures>;

export const figureEndpoints = {
  'GET /figures': {
    summary: 'Count visits, no-shows, use of hours and days to the first free time, by week and doctor, up to today',
    query: z.strictObject({ weeks: z.coerce.number<number>().int().min(1).max(52).default(12) }),
    response: listOf(WeekFigures).extend({ mondays: z.array(Day), doctors: z.array(Doctor) }),
  },
} as const satisfies Endpoints;

declare module '../api.ts' {
  interface Api extends Readonly<typeof figureEndpoints> {}
}
