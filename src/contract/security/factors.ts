import { z } from 'zod';
import { opensRecord, trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Instant, line, upTo } from '../fields.ts';
import { PasskeyOptions, PasskeyRegistration } from './webauthn.ts';

export const Factors = z
  .object({
    required: z.boolean().describe('A role of this account must have a second factor'),
    totp: z.boolean(),
    passkeys: z.array(z.object({ id: z.string(), name: z.string(), addedAt: Instant, lastUsedAt: Instant.optional() })),
    recoveryCodesLeft: z.number(),
  })
  .meta({ id: 'Factors' });
export type Factors = z.infer<typeof Factors>;

const RecoveryCodes = z.object({ recoveryCodes: z.array(z.string()) });
const FactorAdded = RecoveryCodes.describe('The codes come with the first factor; later the list is empty');

export const factorEndpoints = {
  'GET /me/factors': { summary: 'List your second factors', response: Factors },
  'POST /me/totp': {
    summary: 'Get a secret for an authenticator app',
    response: z.object({ secret: z.string(), uri: z.string() }),
    errors: ['factor_exists'],
  },
  'POST /me/totp/confirm': {
    summary: 'Turn the authenticator app on with its first code',
    body: z.strictObject({ code: upTo(64) }),
    response: FactorAdded,
    errors: ['factor_rejected'],
  },
  'DELETE /me/totp': { summary: 'Turn the authenticator app off', errors: ['last_factor', 'not_found'] },
  'POST /me/passkey-options': { summary: 'Get the options for making a passkey', response: PasskeyOptions },
  'POST /me/passkeys': {
    summary: 'Add a passkey',
    body: z.strictObject({ name: line(60), passkey: PasskeyRegistration }),
    status: 201,
    response: FactorAdded,
    errors: ['factor_rejected', 'factor_exists'],
  },
  'DELETE /me/passkeys/:id': { summary: 'Remove a passkey', errors: ['last_factor'] },
  'POST /me/recovery-codes': { summary: 'Replace your recovery codes', response: RecoveryCodes },
  'POST /users/:id/factor-reset': { summary: 'Remove the second factors of someone who has lost them' },
} as const satisfies Endpoints;

export const factorAuditActions = {
  'factors.reset': opensRecord,
  'factor.added': trailOnly,
  'factor.removed': trailOnly,
  'recovery_codes.renewed': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof factorEndpoints> {}
  interface AuditActions extends Readonly<typeof factorAuditActions> {}
}
