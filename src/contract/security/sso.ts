import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Instant, shaped, upTo } from '../fields.ts';
import { RoleName } from './accounts.ts';
import { Session, SessionKey } from './sessions.ts';
import { Code } from './sign-in.ts';

const providerAnswer = {
  query: upTo(8000).describe('The query with which the provider returned to `/sso`'),
  secret: upTo(100).describe('What `secretHash` was made from'),
};
const errors = ['not_found', 'sso_failed', 'provider_unavailable'] as const;

export const ssoEndpoints = {
  'POST /sso/start': {
    summary: 'Get the address at which to sign in at the identity provider',
    body: z.strictObject({
      purpose: z.enum(['sign_in', 'link']),
      secretHash: shaped(/^[\da-f]{64}$/).describe('SHA-256 of a random text that only this tab keeps, in hexadecimal'),
    }),
    response: z.object({ url: z.string() }),
    errors: ['not_found', 'provider_unavailable'],
  },
  'POST /session/sso': {
    summary: "Sign in with the provider's answer; send it again with the role or the code that is asked for",
    body: z.strictObject({
      ...providerAnswer,
      role: RoleName.optional(),
      code: Code.optional(),
      sessionKey: SessionKey.optional(),
    }),
    response: Session,
    errors: [
      ...errors,
      'sso_not_linked',
      'invalid_credentials',
      'role_required',
      'role_not_held',
      'session_key_required',
      'second_factor_required',
      'invalid_code',
      'too_many_attempts',
    ],
  },
  'GET /me/sso-link': {
    summary: 'Say since when your account is linked to an identity at the provider, if it is',
    response: z.object({ linkedAt: Instant.optional() }),
  },
  'PUT /me/sso-link': {
    summary: "Link your account to the identity in the provider's answer",
    body: z.strictObject(providerAnswer),
    errors: [...errors, 'sso_taken'],
  },
  'DELETE /me/sso-link': { summary: 'Unlink it, and end the other sessions that came through it' },
  'POST /sso/logout': {
    summary: "Take the provider's back-channel `logout_token`, and end the sessions that it names",
    consumes: ['application/x-www-form-urlencoded'],
    response: z.object({}),
    errors: ['not_found', 'provider_unavailable'],
  },
} as const satisfies Endpoints;

export const ssoAuditActions = { 'sso.linked': trailOnly, 'sso.unlinked': trailOnly, 'sso.logged_out': trailOnly };

declare module '../api.ts' {
  interface Api extends Readonly<typeof ssoEndpoints> {}
  interface AuditActions extends Readonly<typeof ssoAuditActions> {}
}
