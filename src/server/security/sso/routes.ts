import { ApiError } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import { lock } from '../../platform/db/transaction.ts';
import { signed } from '../../platform/keys/signed-rows.ts';
import { notify } from '../accounts/notices.ts';
import type { SignedInCall } from '../rules/call.ts';
import { publicRoute, route } from '../rules/route.ts';
import { checkAnswer, spendAttempt, startAttempt } from './attempts.ts';
import { ssoPolicy } from './policy.ts';
import { logOutThroughProvider, signInThroughProvider } from './sign-in.ts';
import { endSessions, sessionsThroughProvider, unlinkSince } from './store.ts';
import { signedIdentity } from './tables.ts';

async function unlink(call: SignedInCall) {
  const { db, actor } = call;
  await lock(db, actor.id);
  await unlinkSince(call, actor.id, 0);
  const others = sessionsThroughProvider(db).where('userId', '=', actor.id).where('sessions.id', '!=', actor.token.sid);
  await endSessions(db, await others.execute());
  await notify(call, actor, 'singleSignOnChanged');
}

export const ssoRoutes = [
  publicRoute('POST /sso/start', {
    public: 'it names no account, and opens nothing',
    handle: (call) => startAttempt(call, call.body),
  }),

  publicRoute('POST /session/sso', {
    public: "the provider's answer, the tab's secret and the second factor if there is one are the proof",
    handle: (call) => signInThroughProvider(call, call.body),
  }),

  route('GET /me/sso-link', {
    allow: ssoPolicy.read,
    audit: null,
    async handle({ db, actor }) {
      const link = await db.selectFrom('sso_links').select('linkedAt').where('id', '=', actor.id).executeTakeFirst();
      return { linkedAt: link && instant(link.linkedAt) };
    },
  }),

  route('PUT /me/sso-link', {
    allow: ssoPolicy.change,
    audit: 'sso.linked',
    prepare: (call) => checkAnswer(call, 'link', call.body),
    async handle(call) {
      const { db, keys, actor, now, prepared } = call;
      await spendAttempt(call, prepared.id);
      await unlink(call);
      const link = signed(keys, signedIdentity, { id: actor.id, identity: prepared.identity, linkedAt: now });
      if (!(await unlessDuplicate(db.insertInto('sso_links').values(link).execute()))) throw new ApiError('sso_taken');
    },
  }),

  route('DELETE /me/sso-link', { allow: ssoPolicy.change, audit: 'sso.unlinked', handle: unlink }),

  publicRoute('POST /sso/logout', {
    public: "the provider's signature is the proof, and it only ends sessions",
    handle: (call) => logOutThroughProvider(call, call.body),
  }),
];
