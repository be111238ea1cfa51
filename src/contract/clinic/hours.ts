import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Day, DayInput, listOf, Paging, shaped } from '../fields.ts';
import { Room } from './slots.ts';
import { Minutes } from './visit-types.ts';

export const TimeOfDay = shaped(/^([01]\d|2[0-3]):[0-5]\d$/);
export const EndOfDay = shaped(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/);

export const HoursBlock = z.strictObject({
  weekday: z.int().min(1).max(7).describe('1 is Monday'),
  from: TimeOfDay,
  to: EndOfDay.describe('Later on the same day; write a night shift as two blocks that meet at `24:00`'),
  minutes: Minutes,
  room: Room.optional(),
});
export type HoursBlock = z.infer<typeof HoursBlock>;

export const Week = z.array(HoursBlock).max(70);
const Hours = z.object({
  weekly: z.array(HoursBlock).describe('In force today'),
  upcoming: z.array(z.object({ validFrom: Day, weekly: z.array(HoursBlock) })).describe('Changes to come, by date'),
});
export type Hours = z.infer<typeof Hours>;

export const DaysOff = z
  .object({ id: z.string(), from: Day, to: Day, fromTime: z.string().optional(), toTime: z.string().optional() })
  .meta({ id: 'DaysOff' });
export type DaysOff = z.infer<typeof DaysOff>;

const NewDaysOff = z
  .strictObject({
    from: DayInput,
    to: DayInput.describe('Included'),
    fromTime: TimeOfDay.optional().describe('When it begins on the first day'),
    toTime: EndOfDay.optional().describe('When it ends on the last day'),
  })
  .refine(({ from, to }) => to >= from, { path: ['to'], ...as('not_after_start') })
  .refine(({ from, to, fromTime = '00:00', toTime = '24:00' }) => from !== to || toTime > fromTime, {
    path: ['toTime'],
    ...as('not_after_start'),
  });
export type NewDaysOff = z.output<typeof NewDaysOff>;

const displaced = { visitsToRebook: z.number().describe('How many booked visits now need another time') };

export const hoursEndpoints = {
  'GET /doctors/:id/hours': { summary: "Read a doctor's weekly hours", response: Hours },
  'PUT /doctors/:id/hours': {
    summary: "Set a doctor's weekly hours; the slots exist when it answers",
    body: z.strictObject({
      weekly: Week,
      validFrom: DayInput.optional().describe('Today by default. They hold until the next change to come'),
      expectedWeekly: Week.optional().describe(
        'The hours that the person saw for that date; any others are left alone',
      ),
    }),
    response: Hours.extend(displaced),
    errors: ['changed_meanwhile', 'too_many_changes'],
  },
  'DELETE /doctors/:id/hours/:validFrom': {
    summary: 'Withdraw a change of hours that has not begun',
    response: Hours.extend(displaced),
  },
  'GET /doctors/:id/leave': { summary: 'List leave that has not ended', query: Paging, response: listOf(DaysOff) },
  'POST /doctors/:id/leave': {
    summary: 'Add leave; booked visits stay until reception moves them',
    body: NewDaysOff,
    status: 201,
    response: DaysOff.extend(displaced),
  },
  'DELETE /doctors/:id/leave/:leaveId': { summary: 'Withdraw leave' },
  'GET /closures': { summary: 'List coming days when the clinic is closed', query: Paging, response: listOf(DaysOff) },
  'POST /closures': {
    summary: 'Close the clinic for some days',
    body: NewDaysOff,
    status: 201,
    response: DaysOff.extend(displaced),
  },
  'DELETE /closures/:id': { summary: 'Withdraw a closure' },
} as const satisfies Endpoints;

export const hoursAuditActions = {
  'hours.changed': trailOnly,
  'leave.added': trailOnly,
  'leave.removed': trailOnly,
  'closure.added': trailOnly,
  'closure.removed': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof hoursEndpoints> {}
  interface AuditActions extends Readonly<typeof hoursAuditActions> {}
}
