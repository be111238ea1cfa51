import { z } from 'zod';
import { opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Day, DayInput, Id, Instant, listOf, Person } from '../fields.ts';

const link = {
  since: Instant,
  until: Instant.optional().describe('The start of the 18th birthday. Absent where an adult named their guardian'),
  pending: z.boolean().describe('Until a second person confirms it, the guardian books and opens nothing medical'),
};

export const Guardian = Person.extend({
  ...link,
  phone: z.string().optional().describe('For staff'),
  actions: z.array(z.literal('remove')),
}).meta({ id: 'Guardian' });
export type Guardian = z.infer<typeof Guardian>;

export const Dependant = Person.extend({ ...link, birthDate: Day.optional() }).meta({ id: 'Dependant' });
export type Dependant = z.infer<typeof Dependant>;

export const guardianActions = ['link', 'name', 'confirmAge'] as const;

export const guardianEndpoints = {
  'GET /me/dependants': { summary: 'List the people whose guardian you are', response: listOf(Dependant) },
  'GET /users/:id/guardians': {
    summary: "List a patient's guardians",
    response: listOf(Guardian).extend({
      ageUnconfirmed: z.boolean().describe('A child by the date of birth, who was once on file as an adult'),
      actions: z.array(z.enum(guardianActions)),
    }),
  },
  'POST /users/:id/guardians': {
    summary: "Link a guardian to a child, or name your own; they then use the ordinary routes with the patient's id",
    body: z.strictObject({ guardianId: Id }),
    status: 201,
    response: Guardian,
    errors: ['too_many_entries', 'password_too_new'],
  },
  'DELETE /users/:id/guardians/:guardianId': { summary: 'End it, from the next request on' },
  'POST /users/:id/confirm-age': {
    summary: 'Say, as their doctor, that a corrected date of birth is right',
    body: z.strictObject({ birthDate: DayInput }),
    errors: ['changed_meanwhile', 'not_independent'],
  },
} as const satisfies Endpoints;

export const guardianAuditActions = {
  'guardians.read': opensRecord,
  'guardian.added': opensRecord,
  'guardian.removed': opensRecord,
  'age.confirmed': opensRecord,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof guardianEndpoints> {}
  interface AuditActions extends Readonly<typeof guardianAuditActions> {}
}
