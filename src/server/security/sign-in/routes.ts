import { publicRoute, route } from '../access/route.ts';
import { assertionOptions } from '../factors/passkeys.ts';
import { replaceToken } from '../sessions/lifecycle.ts';
import { sessionPolicy } from '../sessions/policy.ts';
import { assertUsableKey } from '../sessions/refresh.ts';
import { sessionView } from '../sessions/view.ts';
import { confirmIdentity, signInWithPasskey, signInWithPassword } from './sign-in.ts';

export const signInRoutes = [
  publicRoute('POST /session', {
    public: 'the password, and the second factor if there is one, are the proof',
    async handle(call) {
      await assertUsableKey(call.body.deviceKey);
      return sessionView(call, await signInWithPassword(call, call.body));
    },
  }),

  publicRoute('POST /session/passkey-options', {
    public: 'a random challenge that names no account',
    handle: assertionOptions,
  }),

  publicRoute('POST /session/passkey', {
    public: 'the passkey is the proof',
    async handle(call) {
      await assertUsableKey(call.body.deviceKey);
      return sessionView(call, await signInWithPasskey(call, call.body));
    },
  }),

  route('POST /session/confirm', {
    allow: sessionPolicy.useOwn,
    during: 'password_change',
    audit: 'session.confirmed',
    prepare: (call) => confirmIdentity(call, call.body),
    handle: async (call) => sessionView(call, await replaceToken(call, call.actor, { authenticatedAt: call.now })),
  }),
];
