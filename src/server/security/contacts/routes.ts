import { memberRole } from '../../../contract/domain/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import { day, instant, second } from '../../platform/clock.ts';
import { countOf, onlyPage, pageOf } from '../../platform/db/paging.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import { digestOf } from '../../platform/link-tokens.ts';
import { mailEmailLink, markEmailVerified } from '../accounts/email-links.ts';
import { accountPolicy } from '../accounts/policy.ts';
import { oneAccount } from '../accounts/resource.ts';
import { visibleAccounts } from '../accounts/search.ts';
import { holdAccount } from '../accounts/store.ts';
import { userPage } from '../accounts/view.ts';
import { eventBy, record } from '../audit/record.ts';
import type { Call, SignedInCall } from '../rules/call.ts';
import { publicRoute, route } from '../rules/route.ts';
import { demoMessages } from './demo-messages.ts';

const unreached = (call: SignedInCall) =>
  visibleAccounts(call)
    .where('contactFailedAt', '>', 0)
    .where('active', '=', 1)
    .$narrowType<{ contactFailedAt: number }>();

async function redeemEmailLink(call: Call, token: string) {
  const open = call.db
    .selectFrom('email_links')
    .select('userId')
    .where('id', '=', digestOf(token))
    .where('expiresAt', '>', call.now);
  const link = await open.executeTakeFirst();
  // Read again under the account's lock, as the address may be changing.
  if (link) await lock(call.db, link.userId);
  if (!link || !(await open.executeTakeFirst())) throw new ApiError('link_invalid');
  await markEmailVerified(call.db, link.userId);
  await record(call, [eventBy(call, { action: 'email.verified', subjectId: link.userId })]);
}

export const contactRoutes = [
  route('POST /users/:id/email-link', {
    ...oneAccount,
    allow: accountPolicy.verifyEmail,
    audit: 'email.link_sent',
    async handle(call) {
      if (!(await mailEmailLink(call, await holdAccount(call.db, call.resource))))
        throw new ApiError('rate_limited', { retryAfter: day / second });
    },
  }),

  publicRoute('POST /email-links/redeem', {
    public: 'the single-use token is the proof, and it opens nothing',
    handle: (call) => transaction(call, (inside) => redeemEmailLink(inside, call.body.token)),
  }),

  route('GET /contact-problems', {
    allow: accountPolicy.search,
    audit: 'contact_problems.listed',
    entry: ({ response }) => ({
      shown: response.items.flatMap(({ id, roles }) =>
        roles.includes(memberRole) ? { subjectId: id, resourceId: id } : [],
      ),
    }),
    async handle(call) {
      const page = await pageOf(unreached(call), call.query, ['contactFailedAt', 'id']);
      const { items, nextCursor } = await userPage(call, page);
      const failedAt = (index: number) => instant(page.items[index]?.contactFailedAt ?? 0);
      return { items: items.map((user, index) => ({ ...user, failedAt: failedAt(index) })), nextCursor };
    },
  }),

  route('GET /contact-problems/count', {
    allow: accountPolicy.search,
    audit: null,
    handle: async (call) => ({ count: await countOf(unreached(call)) }),
  }),

  route('DELETE /users/:id/contact-problems', {
    ...oneAccount,
    allow: accountPolicy.dismissContactProblems,
    audit: 'contact_problems.dismissed',
    // The address stays marked as failing, so that texts go on standing in for mail.
    handle: ({ db, resource }) =>
      db.updateTable('users').set({ contactFailedAt: null }).where('id', '=', resource.id).execute(),
  }),

  publicRoute('GET /public/demo-messages', {
    public: 'only the demo answers, where everyone is invented',
    handle(call) {
      if (!call.config.demo) throw new ApiError('not_found');
      return onlyPage(demoMessages(call));
    },
  }),
];
