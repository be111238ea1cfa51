import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { listOf } from '../fields.ts';
import { InitialPassword, NewUser, User } from '../security/accounts.ts';
import { Week } from './hours.ts';

export const setupSteps = ['name', 'doctor', 'staff', 'slots', 'patients', 'mail', 'certificate', 'backup'] as const;
export type SetupStep = (typeof setupSteps)[number];

export const setupEndpoints = {
  'GET /setup': {
    summary: 'List what a new clinic has to set up',
    response: listOf(z.object({ step: z.enum(setupSteps), done: z.boolean() })),
  },
  'POST /setup/doctor': {
    summary: 'Add a doctor with weekly hours',
    body: NewUser.pick({ firstName: true, lastName: true, specialty: true }).extend({
      weekly: Week,
      self: z.boolean().optional().describe('The only member of staff becomes the doctor, and reception too'),
    }),
    status: 201,
    response: InitialPassword.partial().extend({ user: User }),
    errors: ['not_alone', 'busy'],
  },
} as const satisfies Endpoints;

export const setupAuditActions = { 'setup.doctor_added': trailOnly };

declare module '../api.ts' {
  interface AuditActions extends Readonly<typeof setupAuditActions> {}
  interface Api extends Readonly<typeof setupEndpoints> {}
}
