import type { User } from '../../../contract/api/accounts.ts';
import { onlyPage } from '../../platform/db/paging.ts';
import type { SignedInCall } from '../access/call.ts';
import { route } from '../access/route.ts';
import { makeInitialPassword } from '../passwords/new-password.ts';
import { changeAccount } from './change.ts';
import { accountPolicy, type SeenAccount } from './policy.ts';
import { register } from './register.ts';
import { oneAccount } from './resource.ts';
import { likelyDuplicates, searchAccounts } from './search.ts';
import { userPage, userView } from './view.ts';

const listing = {
  allow: accountPolicy.search,
  onlyReads: true,
  audit: 'account.listed',
  entry: ({ answer }: { answer: { items: User[] } }) => ({
    subjects: answer.items.filter(({ roles }) => roles.includes('patient')).map(({ id }) => id),
  }),
} as const;

/** Who is in a doctor's care, and whose visit has a given reference, is for the clinic to say. */
export const accountRoutes = (
  findSeenAccount: (call: SignedInCall, id: string) => Promise<SeenAccount | undefined>,
  holderOf: (call: SignedInCall, reference: string) => Promise<string | undefined>,
) => [
  route('POST /users', {
    load: ({ body }) => body,
    allow: accountPolicy.register,
    audit: 'account.created',
    entry: ({ answer: { user } }) => ({ subjects: [user.id], detail: user.roles.join(', ') }),
    prepare: (call) => makeInitialPassword(call),
    async handle(call) {
      const account = await register(call, call.body, call.prepared.stored);
      return { user: await userView(call, account), ...call.prepared.slip };
    },
  }),

  route('POST /users/search', {
    ...listing,
    async handle(call) {
      const { q, role, ...paging } = call.body;
      const search = { q, role, holderId: await holderOf(call, q) };
      return userPage(call, await searchAccounts(call, search, { ...call.query, ...paging }));
    },
  }),

  route('POST /users/duplicates', {
    ...listing,
    handle: async (call) => userPage(call, onlyPage(await likelyDuplicates(call, call.body))),
  }),

  route('GET /users/:id', {
    load: (call) => findSeenAccount(call, call.params.id),
    about: oneAccount.about,
    allow: accountPolicy.read,
    audit: 'account.read',
    handle: (call) => userView(call, call.resource),
  }),

  route('PATCH /users/:id', {
    async load(call) {
      const account = await findSeenAccount(call, call.params.id);
      return account && { ...account, changes: call.body };
    },
    about: oneAccount.about,
    allow: accountPolicy.edit,
    audit: 'account.changed',
    entry: ({ body }) => ({
      // Only for access are the new values recorded; the rest is personal data.
      detail: Object.entries(body)
        .map(([field, value]) => (field === 'roles' || field === 'active' ? `${field}=${value}` : field))
        .join(' '),
    }),
    handle: async (call) => userView(call, await changeAccount(call, call.resource, call.body)),
  }),
];
