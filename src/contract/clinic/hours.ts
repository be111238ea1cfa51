import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Day, DayInput, listOf, Paging, shaped } from '../fields.ts';
import { clinicLimits } from './limits.ts';
import { Room } from './slots.ts';

export const HoursBlock = z.strictObject({
  weekday: z.int().min(1).max(7).describe('1 is Monday'),
  from: shaped(/^([01]\d|2[0-3]):[0-5]\d$/),
  to: shaped(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/).describe(
    'Later on the same day; write a night shift as two blocks that meet at `24:00`',
  ),
  minutes: z
    .int()
    .min(5)
    .max(clinicLimits.slotHours * 60),
  room: Room.optional(),
});
export type HoursBlock = z.infer<typeof HoursBlock>;

const Week = z.array(HoursBlock).max(70);
const Hours = z.object({ weekly: z.array(HoursBlock) });

export const DaysOff = z.object({ id: z.string(), from: Day, to: Day }).meta({ id: 'DaysOff' });
export type DaysOff = z.infer<typeof DaysOff>;

const NewDaysOff = z
  .strictObject({ from: DayInput, to: DayInput.describe('Included') })
  .refine(({ from, to }) => to >= from, { path: ['to'], ...as('not_after_start') });

const displaced = { visitsToRebook: z.number().describe('How many booked visits now need another time') };

export const hoursEndpoints = {
  'GET /doctors/:id/hours': { summary: "Read a doctor's weekly hours", response: Hours },
  'PUT /doctors/:id/hours': {
    summary: "Set a doctor's weekly hours; the slots exist when it answers",
    body: z.strictObject({
      weekly: Week,
      expectedWeekly: Week.optional().describe('The hours that the person saw; any others are left alone'),
    }),
    response: Hours.extend(displaced),
    errors: ['changed_meanwhile'],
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
