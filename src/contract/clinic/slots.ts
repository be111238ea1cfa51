import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Day, Flag, Id, Instant, InstantInput, line, listOf, paging } from '../fields.ts';
import { limits } from '../limits.ts';
import { Doctor } from './doctors.ts';
import { clinicLimits } from './limits.ts';

export const Room = line(40);

export const Slot = z
  .object({
    id: z.string(),
    start: Instant,
    end: Instant,
    doctor: Doctor,
    room: z.string().optional(),
    held: z.boolean().optional().describe('It has gone straight to someone on the waiting list'),
    actions: z.array(z.enum(['book', 'remove'])),
  })
  .meta({ id: 'Slot' });
export type Slot = z.infer<typeof Slot>;

export const SlotFilter = z.strictObject({
  doctorId: Id.optional(),
  specialty: line(limits.nameLength).optional(),
  from: InstantInput.optional(),
  to: InstantInput.optional(),
  typeId: Id.optional().describe('Only the slots at which a visit of this type can start'),
  visitId: Id.optional().describe('Only the slots to which this visit can move'),
  underWay: Flag.optional().describe('Also those that have begun and not ended; not for patients'),
});
export type SlotFilter = z.output<typeof SlotFilter>;

export const slotEndpoints = {
  'POST /slots': {
    summary: 'Add one slot, of up to 8 hours',
    body: z
      .strictObject({ start: InstantInput, end: InstantInput, doctorId: Id.optional(), room: Room.optional() })
      .refine(({ start, end }) => end > start, { path: ['end'], ...as('not_after_start') })
      .refine(({ start, end }) => end - start <= clinicLimits.slotHours * 3_600_000, {
        path: ['end'],
        ...as('too_big'),
      }),
    status: 201,
    response: Slot,
    errors: ['slot_overlaps', 'doctor_away'],
  },
  'GET /slots': {
    summary: 'List free future slots by start; `limit=1` gives the first free one',
    query: SlotFilter.extend(paging),
    response: listOf(Slot),
  },
  'GET /slots/days': {
    summary: "List the days that have a free slot, in the clinic's zone",
    query: SlotFilter.extend(paging),
    response: listOf(z.object({ date: Day, start: Instant, end: Instant, firstFreeAt: Instant })),
  },
  'GET /slots/:id': { summary: 'Read a free slot', response: Slot },
  'DELETE /slots/:id': { summary: 'Remove a free slot for good' },
} as const satisfies Endpoints;

export const slotAuditActions = {
  'slot.added': trailOnly,
  'slot.removed': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof slotEndpoints> {}
  interface AuditActions extends Readonly<typeof slotAuditActions> {}
}
