import { z } from 'zod';
import { bringsData, opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Instant, Person, text } from '../fields.ts';
import { clinicLimits, fileTypes } from './limits.ts';

export const attachmentActions = ['download', 'retract'] as const;

export const Attachment = z
  .object({
    id: z.string(),
    name: z.string(),
    type: z.enum(fileTypes).describe('Judged by the content'),
    size: z.int().describe('In bytes, as it is stored'),
    addedAt: Instant,
    author: Person,
    authorRole: z.enum(['patient', 'doctor', 'staff']),
    retracted: z.object({ at: Instant, reason: z.string() }).optional().describe("Only the visit's doctor sees it"),
    actions: z.array(z.enum(attachmentActions)),
  })
  .meta({ id: 'Attachment' });
export type Attachment = z.infer<typeof Attachment>;

export const attachmentEndpoints = {
  'POST /visits/:id/attachments': {
    summary: 'Attach a PDF or a photograph, with its name in `X-File-Name`, percent-encoded',
    consumes: [...fileTypes, 'application/octet-stream'],
    spooled: true,
    bodyLimit: clinicLimits.fileBytes,
    status: 201,
    response: Attachment,
    errors: ['file_type_refused', 'picture_unreadable', 'file_infected', 'files_full', 'scanner_unavailable', 'busy'],
  },
  'GET /visits/:id/attachments': {
    summary: "List a visit's files, oldest first; reception sees only those that it added itself",
    response: z.object({ items: z.array(Attachment) }),
  },
  'GET /attachments/:id': { summary: 'Download a file, in its own type', produces: '*/*' },
  'POST /attachments/:id/retract': {
    summary: "Say that a file does not belong there, which hides it from all but the visit's doctor",
    body: z.strictObject({ reason: text(clinicLimits.reasonLength).regex(/\S/, as('required')) }),
    errors: ['changed_meanwhile'],
  },
} as const satisfies Endpoints;

export const attachmentAuditActions = {
  'file.added': bringsData,
  'files.listed': opensRecord,
  'file.read': opensRecord,
  'file.retracted': opensRecord,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof attachmentEndpoints> {}
  interface AuditActions extends Readonly<typeof attachmentAuditActions> {}
}
