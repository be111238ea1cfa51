import { z } from 'zod';
import { trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, text, upTo } from '../fields.ts';
import { LoginAttempt, RoleName } from './accounts.ts';
import { DeviceKey, Session, SessionKey } from './sessions.ts';
import { PasskeyAssertion, PasskeyOptions } from './webauthn.ts';

export const PasswordAttempt = text(1024).min(1, as('required'));
export const Code = upTo(64).describe('From the authenticator app, or a recovery code');
const choices = { role: RoleName.optional(), deviceKey: DeviceKey.optional(), sessionKey: SessionKey.optional() };
const passwordErrors = [
  'second_factor_required',
  'invalid_code',
  'initial_password_expired',
  'too_many_attempts',
  'busy',
] as const;
const signInErrors = ['invalid_credentials', 'role_required', 'role_not_held', 'session_key_required'] as const;

export const signInEndpoints = {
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
  'POST /session/unlock': {
    summary: 'Unlock the session, by password alone or by passkey; this is no recent sign-in',
    body: z.strictObject({ password: PasswordAttempt.optional(), passkey: PasskeyAssertion.optional() }),
    response: Session,
    errors: ['wrong_password', 'invalid_credentials', 'initial_password_expired', 'too_many_attempts', 'busy'],
  },
} as const satisfies Endpoints;

export const signInAuditActions = {
  'session.started': trailOnly,
  'session.failed': trailOnly,
  'session.confirmed': trailOnly,
  'session.unlocked': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof signInEndpoints> {}
  interface AuditActions extends Readonly<typeof signInAuditActions> {}
}
