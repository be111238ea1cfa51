import { memberRole } from '../../../contract/domain/roles.ts';
import { mapPage, type Paging, pageOf } from '../../platform/db/paging.ts';
import { accountPolicy } from '../accounts/policy.ts';
import { oneAccount } from '../accounts/resource.ts';
import { couldBeAccountId } from '../audit/record.ts';
import type { SignedInCall } from '../rules/call.ts';
import { publicRoute, route } from '../rules/route.ts';
import { clearCookie } from './cookie.ts';
import { endSession, setLocked } from './lifecycle.ts';
import { sessionPolicy } from './policy.ts';
import { refresh } from './refresh.ts';
import { endSessionsOf, openSessions } from './store.ts';
import { openSessionView, sessionView } from './view.ts';

async function listSessions(call: SignedInCall, paging: Paging, userId: string | undefined) {
  const sessions = userId ? openSessions(call).where('userId', '=', userId) : openSessions(call);
  const page = await pageOf(sessions, paging, ['startedAt', 'sessions.id'], 'desc');
  return mapPage(page, (row) => openSessionView(call.actor, row));
}

export const sessionRoutes = [
  route('GET /session', {
    allow: sessionPolicy.useOwn,
    during: 'lock',
    audit: null,
    handle: (call) => sessionView(call, call.actor),
  }),

  publicRoute('POST /session/refresh', {
    public: "needs the cookie of a living session, and either a valid token or a proof of the session's key",
    handle: async (call) => sessionView(call, await refresh(call, call.body.proof)),
  }),

  route('POST /session/lock', {
    allow: sessionPolicy.useOwn,
    during: 'lock',
    audit: 'session.locked',
    handle: async (call) => sessionView(call, await setLocked(call, true)),
  }),

  route('DELETE /session', {
    allow: sessionPolicy.useOwn,
    during: 'lock',
    audit: 'session.ended',
    async handle(call) {
      await endSession(call, call.actor.token);
      clearCookie(call);
    },
  }),

  route('GET /me/sessions', {
    allow: sessionPolicy.useOwn,
    audit: null,
    handle: (call) => listSessions(call, call.query, call.actor.id),
  }),

  route('GET /sessions', {
    allow: sessionPolicy.listAll,
    audit: 'sessions.listed',
    entry: ({ query, response }) => ({
      subjects: [
        query.userId,
        ...response.items.filter(({ role }) => role === memberRole).map(({ user }) => user.id),
      ].filter(couldBeAccountId),
    }),
    handle: (call) => listSessions(call, call.query, call.query.userId),
  }),

  route('DELETE /sessions/:id', {
    load: (call) => openSessions(call).where('sessions.id', '=', call.params.id).executeTakeFirst(),
    about: (session) => session.userId,
    allow: sessionPolicy.end,
    audit: 'session.ended',
    handle: ({ db, resource }) => db.deleteFrom('sessions').where('id', '=', resource.id).execute(),
  }),

  route('DELETE /users/:id/sessions', {
    ...oneAccount,
    allow: accountPolicy.endSessionsNow,
    audit: 'session.ended',
    handle: ({ db, resource, actor }) => endSessionsOf(db, resource.id, actor.token.sid),
  }),
];
