import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { as, Id, Instant, listOf, Paging, Person, paging, RoleName, shaped, text, upTo } from '../fields.ts';
import { LoginAttempt, User } from './accounts.ts';
import { PasskeyAssertion, PasskeyOptions } from './webauthn.ts';

export const Session = z
  .object({
    user: User.omit({ pesel: true, licenceNumber: true, hasPassword: true, actions: true }),
    role: RoleName,
    expiresAt: Instant.describe('When the token expires'),
    idleAt: Instant.describe('When the session ends unless its owner does something'),
    endsAt: Instant.describe('When the session ends in any case'),
    now: Instant.describe("The server's time, for clients whose clock is off"),
    mustChangePassword: z.boolean(),
    mustSetUpSecondFactor: z.boolean(),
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

export const PasswordAttempt = text(1024).min(1, as('required'));
const Code = upTo(64).describe('From the authenticator app, or a recovery code');
const choices = { role: RoleName.optional(), deviceKey: DeviceKey.optional() };
const passwordErrors = [
  'second_factor_required',
  'invalid_code',
  'initial_password_expired',
  'too_many_attempts',
  'busy',
] as const;
const signInErrors = ['invalid_credentials', 'role_required', 'role_not_held'] as const;

export const sessionEndpoints = {
  'POST /session': {
    summary: 'Sign in with a password',
    body: z.strictObject({ login: LoginAttempt, password: PasswordAttempt, code: Code.optional(), ...choices }),
    response: Session,
    errors: [...signInErrors, ...passwordErrors],
  },
  'POST /session/passkey-options': { summary: 'Get a challenge for a passkey to sign', response: PasskeyOptions },
  'POST /session/passkey': {
    summary: 'Sign in with a passkey alone; after `role_required`, send the same assertion with a role',
    body: z.strictObject({ passkey: PasskeyAssertion, ...choices }),
    response: Session,
    errors: signInErrors,
  },
  'GET /session': { summary: 'Read the current session; this never counts as activity', response: Session },
  'POST /session/refresh': {
    summary: 'Replace the token; a session with a device key must sign a challenge',
    body: z.strictObject({ proof: upTo(2000).optional() }),
    response: Session,
    errors: ['not_signed_in', 'session_ended', 'token_expired', 'token_replaced', 'proof_required'],
  },
  'POST /session/confirm': {
    summary: 'Prove your identity again, by password or passkey, and get a new token',
    body: z.strictObject({
      password: PasswordAttempt.optional(),
      code: Code.optional(),
      passkey: PasskeyAssertion.optional(),
    }),
    response: Session,
    errors: ['wrong_password', 'invalid_credentials', ...passwordErrors],
  },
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
