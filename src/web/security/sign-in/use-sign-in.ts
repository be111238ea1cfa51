import { useState } from 'react';
import type { Role } from '../../../contract/domain/roles.ts';
import type { PasskeyAssertion } from '../../../contract/security/webauthn.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { plainApi } from '../../kit/api/http.ts';
import { signIn } from '../../kit/api/sign-in.ts';

/** The server keeps nothing between steps, so each one sends all that has been given so far. */
export type Attempt = ({ login: string; password: string; code?: string } | { passkey: PasskeyAssertion }) & {
  role?: Role;
};

type Step =
  | { name: 'credentials' }
  | { name: 'role'; attempt: Attempt; roles: Role[] }
  | { name: 'code'; attempt: Attempt; hasApp: boolean; hasPasskey: boolean };

export function useSignIn() {
  const [step, setStep] = useState<Step>({ name: 'credentials' });

  async function submit(attempt: Attempt) {
    try {
      await signIn((deviceKey) =>
        'passkey' in attempt
          ? plainApi('POST /session/passkey', { body: { ...attempt, deviceKey } })
          : plainApi('POST /session', { body: { ...attempt, deviceKey } }),
      );
    } catch (error) {
      if (!failedWith(error, 'role_required', 'second_factor_required')) throw error;
      const { roles = [], methods = [] } = error.details;
      if (error.code === 'role_required') setStep({ name: 'role', attempt, roles });
      else
        setStep({ name: 'code', attempt, hasApp: methods.includes('totp'), hasPasskey: methods.includes('passkey') });
    }
  }

  return { step, submit, restart: () => setStep({ name: 'credentials' }) };
}
