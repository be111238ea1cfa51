import { z } from 'zod';
import { listsPeople, opensRecord, trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Id, Instant, listOf, Paging, Person, paging, shaped, upTo } from '../fields.ts';
import { Profile, RoleName } from './accounts.ts';

export const Session = z
  .object({
    user: Profile,
    role: RoleName,
    expiresAt: Instant.describe('When the token expires'),
    idleAt: Instant.describe('When the session ends unless its owner does something'),
    endsAt: Instant.describe('When the session ends in any case'),
    now: Instant.describe("The server's time, for clients whose clock is off"),
    mustChangePassword: z.boolean(),
    mustSetUpSecondFactor: z.boolean(),
    locked: z.boolean(),
    serverKey: z.string().optional().describe('Answers the `sessionKey` of a sign-in, in the same form'),
  })
  .meta({ id: 'Session' });
export type Session = z.infer<typeof Session>;

export const OpenSession = z
  .object({
    id: z.string(),
    user: Person.extend({ login: z.string() }),
    role: RoleName,
    browser: z.string().describe('Such as `Firefox, Windows`; empty when unknown'),
    address: z.string(),
    startedAt: Instant,
    lastActiveAt: Instant,
    current: z.boolean(),
  })
  .meta({ id: 'OpenSession' });
export type OpenSession = z.infer<typeof OpenSession>;

const Coordinate = shaped(/^[\w-]{43}$/);

/** A public P-256 JWK. Other members of a JWK are dropped, and a private key is refused. */
export const DeviceKey = z.object({
  kty: z.literal('EC'),
  crv: z.literal('P-256'),
  x: Coordinate,
  y: Coordinate,
  d: z.never().optional(),
});
export type DeviceKey = z.infer<typeof DeviceKey>;

export const SessionKey = upTo(87)
  .regex(/^[\w-]{87}$/)
  .describe('An uncompressed P-256 point in Base64url, for ECDH. Every request of the session then needs `X-Proof`');

export const sessionEndpoints = {
  'GET /session': { summary: 'Read the current session; this never counts as activity', response: Session },
  'POST /session/refresh': {
    summary: 'Replace the token; a session with a device key must sign a challenge, and a bound one sends `X-Proof`',
    body: z.strictObject({ proof: upTo(2000).optional() }),
    response: Session,
    errors: [
      'not_signed_in',
      'session_ended',
      'token_expired',
      'token_replaced',
      'proof_required',
      'proof_failed',
      'proof_spent',
      'proof_stale',
    ],
  },
  'POST /session/lock': { summary: 'Lock the session: it can do nothing until it is unlocked', response: Session },
  'DELETE /session': { summary: 'Sign out' },
  'GET /me/sessions': { summary: 'List your open sessions', query: Paging, response: listOf(OpenSession) },
  'GET /sessions': {
    summary: "List everyone's open sessions",
    query: z.strictObject({ userId: Id.optional(), ...paging }),
    response: listOf(OpenSession),
  },
  'DELETE /sessions/:id': { summary: 'End a session' },
  'DELETE /users/:id/sessions': { summary: 'End every session of an account but the calling one' },
} as const satisfies Endpoints;

export const sessionAuditActions = {
  'sessions.listed': listsPeople,
  'session.ended': opensRecord,
  'session.token_reused': trailOnly,
  'session.proof_failed': trailOnly,
  'session.locked': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof sessionEndpoints> {}
  interface AuditActions extends Readonly<typeof sessionAuditActions> {}
}
