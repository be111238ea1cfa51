import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import { channels } from '../channels.ts';
import type { Endpoints } from '../endpoint.ts';
import { Instant, listOf, text, upTo } from '../fields.ts';
import { limits } from '../limits.ts';

const Values = z.record(z.string(), z.string()).describe('By `CLINIC_` name, as text; empty where there is none');

export const findings = [
  'works',
  'not_set',
  'failing',
  'delayed',
  'daily_cap',
  'self_signed',
  'behind_proxy',
  'wrong_name',
  'expiring',
  'old',
  'none',
  'no_relay',
  'open_relay',
] as const;

export const Check = z
  .object({
    part: z.enum(['database', 'mail', 'sms', 'relay', 'certificate', 'backup']),
    state: z.enum(['ok', 'note', 'problem']),
    finding: z.enum(findings),
    cause: z.string().optional().describe('A code such as `EAUTH` or `no_credit`'),
    address: z.string().optional().describe("Which of the relay's addresses fails"),
    at: Instant.optional().describe('When the certificate expires, or when the last backup was made'),
  })
  .meta({ id: 'Check' });
export type Check = z.infer<typeof Check>;

export const settingEndpoints = {
  'GET /settings': { summary: 'Read the settings that the page can change', response: Values },
  'PATCH /settings': {
    summary: 'Change some of them; an empty value or `null` brings back the default',
    body: z.record(upTo(64), text(limits.settingLength).nullable()),
    response: Values,
    errors: ['set_by_operator'],
  },
  'GET /settings/fixed': {
    summary: 'List those of them that only the host can change now',
    response: z.object({ names: z.array(z.string()) }),
  },
  'PUT /logo': {
    summary: 'Set the logo, of up to 256 kB',
    consumes: ['image/png', 'image/jpeg', 'image/webp'],
    bodyLimit: limits.logoBytes,
    errors: ['logo_unreadable'],
  },
  'DELETE /logo': { summary: 'Remove the logo' },
  'GET /logo/:version': {
    summary: 'Get the logo; `GET /clinic` has its address',
    produces: 'image/*',
    errors: ['not_found'],
  },
  'GET /checks': {
    summary: 'Try the database, mail, SMS and the certificate, and give the age of the last backup',
    response: listOf(Check),
  },
  'POST /checks/message': {
    summary: 'Send a test message at once, and say how it went',
    body: z.strictObject({ channel: z.enum(channels), to: upTo(254) }),
    response: z.object({ sent: z.boolean(), cause: z.string().optional() }),
    errors: ['rate_limited'],
  },
} as const satisfies Endpoints;

export const settingAuditActions = { 'settings.changed': trailOnly, 'message.tested': trailOnly };

declare module '../api.ts' {
  interface Api extends Readonly<typeof settingEndpoints> {}
  interface AuditActions extends Readonly<typeof settingAuditActions> {}
}
