import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError } from '../../platform/api-error.ts';
import { second } from '../../platform/clock.ts';
import { assertionOptions } from '../factors/passkeys.ts';
import { publicRoute, route } from '../rules/route.ts';
import { replaceToken, setLocked } from '../sessions/lifecycle.ts';
import { sessionPolicy } from '../sessions/policy.ts';
import { sessionView } from '../sessions/view.ts';
import { confirmIdentity, signInWithPasskey, signInWithPassword } from './sign-in.ts';

const refusalPause = second / 2;

/** "Wait" and "busy" cost no hashing, so without a pause a few connections could ask for them without end. */
async function slowToRefuse(error: unknown): Promise<never> {
  if (error instanceof ApiError && error.details.retryAfter) await sleep(refusalPause);
  throw error;
}

export const signInRoutes = [
  publicRoute('POST /session', {
    public: 'the password, and the second factor if there is one, are the proof',
    handle: async (call) => (await signInWithPassword(call, call.body).catch(slowToRefuse)).view,
  }),

  publicRoute('POST /session/passkey-options', {
    public: 'a random challenge that names no account',
    handle: assertionOptions,
  }),

  publicRoute('POST /session/passkey', {
    public: 'the passkey is the proof',
    handle: async (call) => (await signInWithPasskey(call, call.body)).view,
  }),

  route('POST /session/confirm', {
    allow: sessionPolicy.useOwn,
    during: 'password_change',
    audit: 'session.confirmed',
    prepare: (call) => confirmIdentity(call, call.body, 'in full'),
    handle: async (call) => sessionView(call, await replaceToken(call, call.actor, { authenticatedAt: call.now })),
  }),

  route('POST /session/unlock', {
    allow: sessionPolicy.useOwn,
    during: 'lock',
    audit: 'session.unlocked',
    prepare: (call) => confirmIdentity(call, call.body, 'one factor'),
    handle: async (call) => sessionView(call, await setLocked(call, false)),
  }),
];
