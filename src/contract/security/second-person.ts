import { z } from 'zod';
import { opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Instant, listOf, Person, upTo } from '../fields.ts';

/**
 * How access can be handed out. A `link` is one that set a password through an address which staff had given. A `proxy` acts
 * for the owner from their own account. A `merge` brings another account's record into this one.
 */
export const ways = [
  'registration',
  'password',
  'invitation',
  'email',
  'link',
  'factors',
  'roles',
  'reactivation',
  'proxy',
  'merge',
] as const;
export type Way = (typeof ways)[number];

export const PendingAccess = z
  .object({
    user: Person,
    email: z.string().optional().describe('Whoever reads it can set the password'),
    steps: z
      .array(z.object({ way: z.enum(ways), at: Instant, by: Person, to: Person.optional() }))
      .describe('The latest ten, oldest first'),
    hasOwnPassword: z.boolean(),
    initialPasswordUnused: z.boolean().describe('Whoever uses it will need a confirmation of their own'),
    version: z.string().describe('Changes with the password, the address and each step'),
    actions: z.array(z.literal('confirm')),
  })
  .meta({ id: 'PendingAccess' });
export type PendingAccess = z.infer<typeof PendingAccess>;

export const secondPersonEndpoints = {
  'GET /users/:id/pending-access': {
    summary: 'See what a second person is asked to confirm, if anything',
    response: z.object({ pending: PendingAccess.optional() }),
  },
  'GET /pending-access': {
    summary: 'List the colleagues who await a second person',
    response: listOf(PendingAccess),
  },
  'POST /users/:id/confirm-access': {
    summary: 'Say that the owner has told you that the account is in their hands',
    body: z.strictObject({ expectedVersion: upTo(64).optional().describe('The `version` that the person saw') }),
    errors: ['changed_meanwhile'],
  },
} as const satisfies Endpoints;

export const secondPersonAuditActions = { 'access.confirmed': opensRecord };

declare module '../api.ts' {
  interface Api extends Readonly<typeof secondPersonEndpoints> {}
  interface AuditActions extends Readonly<typeof secondPersonAuditActions> {}
}
