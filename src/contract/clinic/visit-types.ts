import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Id, line, listOf } from '../fields.ts';
import { limits } from '../limits.ts';
import { clinicLimits } from './limits.ts';

export const visitModes = ['in_person', 'phone', 'video'] as const;
export type VisitMode = (typeof visitModes)[number];

export const Minutes = z
  .int()
  .min(5)
  .max(clinicLimits.slotHours * 60);

export const VisitType = z
  .object({
    id: z.string(),
    name: z.string(),
    minutes: z.number(),
    mode: z.enum(visitModes),
    price: z.string().optional(),
    bufferMinutes: z.number(),
    doctorIds: z.array(z.string()),
    patientsMayBook: z.boolean(),
    revision: z.number(),
  })
  .meta({ id: 'VisitType' });
export type VisitType = z.infer<typeof VisitType>;

const VisitTypeInput = z.strictObject({
  name: line(limits.nameLength),
  minutes: Minutes,
  mode: z.enum(visitModes),
  doctorIds: z.array(Id).max(500).describe('Who gives it'),
  price: line(40).nullish().describe('Shown as it is written, such as `180 zł`'),
  bufferMinutes: z.int().min(0).max(clinicLimits.bufferMinutes).default(0).describe('Kept empty after each visit'),
  patientsMayBook: z.boolean().default(true),
});
export type VisitTypeInput = z.output<typeof VisitTypeInput>;

export const visitTypeEndpoints = {
  'GET /visit-types': {
    summary: 'List the types of visit by name; patients see those that they may book',
    response: listOf(VisitType),
  },
  'POST /visit-types': {
    summary: 'Add a type of visit',
    body: VisitTypeInput,
    status: 201,
    response: VisitType,
    errors: ['too_many_types'],
  },
  'PUT /visit-types/:id': {
    summary: 'Replace a type of visit; booked visits keep their length, mode and buffer',
    body: VisitTypeInput.extend({
      expectedRevision: z.int32().optional().describe('The `revision` that the person saw; any other is left alone'),
    }),
    response: VisitType,
    errors: ['changed_meanwhile'],
  },
  'DELETE /visit-types/:id': { summary: 'Stop offering a type of visit; booked visits keep it' },
} as const satisfies Endpoints;

export const visitTypeAuditActions = {
  'visit_type.added': trailOnly,
  'visit_type.changed': trailOnly,
  'visit_type.removed': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof visitTypeEndpoints> {}
  interface AuditActions extends Readonly<typeof visitTypeAuditActions> {}
}
