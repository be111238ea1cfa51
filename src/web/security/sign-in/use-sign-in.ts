import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Role } from '../../../contract/domain/roles.ts';
import type { PasskeyAssertion } from '../../../contract/security/webauthn.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { plainApi } from '../../kit/api/http.ts';
import { signIn } from '../../kit/api/sign-in.ts';
import { asOnSlip, initialPassword } from './initial-password.ts';

/** The server keeps nothing between steps, so each one sends all that has been given so far. */
export type Attempt = (
  | { login: string; password: string; code?: string }
  | { passkey: PasskeyAssertion }
  | { query: string; secret: string; code?: string }
) & {
  role?: Role;
};

type Step =
  | { name: 'starting' }
  | { name: 'credentials'; failure?: unknown; login?: string }
  | { name: 'role'; attempt: Attempt; roles: Role[] }
  | { name: 'code'; attempt: Attempt; hasApp: boolean; hasPasskey: boolean };

async function send(attempt: Attempt, sessionKey: string) {
  if ('passkey' in attempt) return plainApi('POST /session/passkey', { body: { ...attempt, sessionKey } });
  if ('query' in attempt) return plainApi('POST /session/sso', { body: { ...attempt, sessionKey } });
  const signInWith = async (password: string) => {
    const session = await plainApi('POST /session', { body: { ...attempt, password, sessionKey } });
    if (session.mustChangePassword) initialPassword.set(password);
    return session;
  };
  return signInWith(attempt.password).catch((error: unknown) => {
    const tidied = asOnSlip(attempt.password);
    if (!failedWith(error, 'invalid_credentials') || !tidied) throw error;
    return signInWith(tidied);
  });
}

/** `start` is tried at once: it came in a link, or from the identity provider. */
export function useSignIn(start?: Attempt) {
  const [step, setStep] = useState<Step>(start ? { name: 'starting' } : { name: 'credentials' });

  async function submit(attempt: Attempt) {
    try {
      await signIn((sessionKey) => send(attempt, sessionKey));
    } catch (error) {
      if (!failedWith(error, 'role_required', 'second_factor_required')) throw error;
      const { roles = [], methods = [] } = error.details;
      if (error.code === 'role_required') setStep({ name: 'role', attempt, roles });
      else
        setStep({ name: 'code', attempt, hasApp: methods.includes('totp'), hasPasskey: methods.includes('passkey') });
    }
  }

  const started = useRef(false);
  const begin = useEffectEvent(() => {
    if (!start || started.current) return;
    started.current = true;
    const login = 'login' in start ? start.login : undefined;
    submit(start).catch((failure: unknown) => setStep({ name: 'credentials', failure, login }));
  });
  useEffect(() => begin(), []);

  return { step, submit, restart: () => setStep({ name: 'credentials' }) };
}
