import { z } from 'zod';
import { auditActions, patientDataActions } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Flag, Id, Instant, InstantInput, listOf, Person, paging, RoleName } from '../fields.ts';
import { roleNames } from '../roles.ts';

export const AuditEntry = z
  .object({
    id: z.string(),
    at: Instant,
    action: z.enum(auditActions),
    actor: Person.extend({ role: RoleName.optional() }).optional().describe('Absent for commands and strangers'),
    subject: Person.optional().describe('Whose data it was'),
    subjectHidden: z.boolean().describe('The subject is withheld, since it would tie a patient to a doctor'),
    address: z.string().optional(),
    detail: z.string().optional(),
  })
  .meta({ id: 'AuditEntry' });
export type AuditEntry = z.infer<typeof AuditEntry>;

export const AccessLogEntry = z
  .object({
    id: z.string(),
    at: Instant,
    action: z.enum(patientDataActions),
    actor: z.object({ firstName: z.string(), lastName: z.string(), role: z.enum([...roleNames, 'system']) }),
    own: z.boolean(),
  })
  .meta({ id: 'AccessLogEntry' });
export type AccessLogEntry = z.infer<typeof AccessLogEntry>;

export const AuditFilter = z.strictObject({
  action: z.enum(auditActions).optional(),
  actorId: Id.optional(),
  subjectId: Id.optional().describe("Leaves out doctors' entries"),
  role: RoleName.optional(),
  from: InstantInput.optional(),
  to: InstantInput.optional(),
});
export type AuditFilter = z.output<typeof AuditFilter>;

export const auditEndpoints = {
  'GET /audit': {
    summary: 'Read the audit trail, newest first',
    query: AuditFilter.extend(paging),
    response: listOf(AuditEntry),
  },
  'GET /audit.csv': { summary: 'Export the audit trail', query: AuditFilter, produces: 'text/csv' },
  'POST /audit/:id/reveal': {
    summary: "Show the hidden subject of one entry; this lands in the patient's access log",
    response: AuditEntry,
  },
  'GET /me/access-log': {
    summary: 'See who opened or changed your data, newest first',
    query: z.strictObject({ othersOnly: Flag.optional(), ...paging }),
    response: listOf(AccessLogEntry),
  },
} as const satisfies Endpoints;
