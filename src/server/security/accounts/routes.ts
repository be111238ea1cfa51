import { memberRole } from '../../../contract/domain/roles.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { onlyPage } from '../../platform/db/paging.ts';
import { route } from '../rules/route.ts';
import { changeAccount } from './change.ts';
import { mailEmailLink } from './email-links.ts';
import type { AccountExtras } from './extras.ts';
import { makeInitialPassword } from './initial-password.ts';
import { accountPolicy, profilePolicy } from './policy.ts';
import { registerOther } from './register.ts';
import { oneAccount } from './resource.ts';
import { searchAccounts } from './search.ts';
import { userPage, userView } from './view.ts';

const listing = {
  allow: accountPolicy.search,
  onlyReads: true,
  audit: 'account.listed',
  entry: ({ response }: { response: { items: User[] } }) => ({
    subjects: response.items.filter(({ roles }) => roles.includes(memberRole)).map(({ id }) => id),
  }),
} as const;

export const accountRoutes = ({ find, alsoReadBy, duplicatesOf }: AccountExtras) => [
  route('POST /users', {
    load: ({ body }) => body,
    allow: accountPolicy.register,
    audit: 'account.created',
    entry: ({ response: { user } }) => ({ subjects: [user.id], detail: user.roles.join(', ') }),
    prepare: (call) => makeInitialPassword(call),
    async handle(call) {
      const account = await registerOther(call, call.body, call.prepared.stored);
      await mailEmailLink(call, account);
      return { user: await userView(call, account), ...call.prepared.slip };
    },
  }),

  route('POST /users/search', {
    ...listing,
    async handle(call) {
      const { q, role, ...paging } = call.body;
      return userPage(call, await searchAccounts(call, q, role, { ...call.query, ...paging }));
    },
  }),

  route('POST /users/duplicates', {
    ...listing,
    handle: async (call) => userPage(call, onlyPage(await duplicatesOf(call, call.body))),
  }),

  route('GET /users/:id', {
    load: (call) => find(call, call.params.id),
    about: oneAccount.about,
    allow: profilePolicy(alsoReadBy).read,
    audit: 'account.read',
    handle: (call) => userView(call, call.resource),
  }),

  route('PATCH /users/:id', {
    async load(call) {
      const account = await find(call, call.params.id);
      const { expected, ...changes } = call.body;
      return account && { ...account, changes, expected };
    },
    about: oneAccount.about,
    allow: profilePolicy(alsoReadBy).edit,
    audit: 'account.changed',
    entry: ({ resource }) => ({
      // Only for access are the new values recorded; the rest is personal data.
      detail: Object.entries(resource.changes)
        .map(([field, value]) => (field === 'roles' || field === 'active' ? `${field}=${value}` : field))
        .join(' '),
    }),
    async handle(call) {
      const { changes, expected, ...account } = call.resource;
      return userView(call, await changeAccount(call, account, changes, expected));
    },
  }),
];
