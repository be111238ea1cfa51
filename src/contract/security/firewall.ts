import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { line, listOf } from '../fields.ts';
import { RoleName } from './accounts.ts';

const Kind = z.enum(['allow', 'deny']);

export const FirewallRule = z
  .object({
    id: z.string(),
    kind: Kind,
    range: z.string(),
    role: RoleName.optional().describe('Without a role, the rule holds for everyone'),
    note: z.string().optional(),
    source: z.enum(['settings', 'screen']).describe('Rules from settings cannot be removed through the API'),
  })
  .meta({ id: 'FirewallRule' });
export type FirewallRule = z.infer<typeof FirewallRule>;

export const firewallEndpoints = {
  'GET /firewall/rules': {
    summary: 'List every rule, and the address that this request came from',
    response: listOf(FirewallRule).extend({ yourAddress: z.string() }),
  },
  'POST /firewall/rules': {
    summary: 'Add a rule for an address or a CIDR range',
    body: z.strictObject({ kind: Kind, range: line(64), role: RoleName.optional(), note: line(200).optional() }),
    status: 201,
    response: FirewallRule,
    errors: ['would_lock_out'],
  },
  'DELETE /firewall/rules/:id': { summary: 'Remove a rule', errors: ['would_lock_out'] },
} as const satisfies Endpoints;

export const firewallAuditActions = {
  'firewall.changed': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof firewallEndpoints> {}
  interface AuditActions extends Readonly<typeof firewallAuditActions> {}
}
