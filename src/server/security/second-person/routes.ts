import { employeeRoles } from '../../../contract/roles.ts';
import type { PendingAccess } from '../../../contract/security/second-person.ts';
import { ApiError } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import { onlyPage } from '../../platform/db/paging.ts';
import { lock } from '../../platform/db/transaction.ts';
import { digestOf } from '../../platform/link-tokens.ts';
import type { AccountExtras } from '../accounts/extras.ts';
import { hasOwnPassword } from '../accounts/former-contacts.ts';
import { confirmHandovers, handoversOf } from '../accounts/handovers.ts';
import { notify } from '../accounts/notices.ts';
import { oneAccount } from '../accounts/resource.ts';
import { findAccount, masksWith, personOf } from '../accounts/store.ts';
import type { Account } from '../accounts/tables.ts';
import type { SignedInCall } from '../rules/call.ts';
import { awaitsConfirmation } from '../rules/common-rules.ts';
import { route } from '../rules/route.ts';
import { allows } from '../rules/rule.ts';
import { isIndependent } from './independence.ts';
import { type Case, secondPersonPolicy } from './policy.ts';

async function caseOf(call: SignedInCall, account: Account): Promise<Case> {
  const all = await handoversOf(call.db, account.id);
  const open = all.filter(({ standing, confirmedAt }) => standing === 'binding' && confirmedAt === null);
  return { ...account, open, callerIsIndependent: await isIndependent(call, account.id, open) };
}

const versionOf = ({ passwordVersion, email, open }: Case) =>
  digestOf(JSON.stringify([passwordVersion, email, open.length]));

const waitingColleagues = ({ db, actor }: SignedInCall) =>
  db
    .selectFrom('users')
    .selectAll()
    .where('roles', 'in', [...new Set(employeeRoles.flatMap(masksWith))])
    .where('unconfirmedSince', 'is not', null)
    .where('active', '=', 1)
    .where('id', '!=', actor.id)
    .orderBy('unconfirmedSince')
    .execute();

export function secondPersonRoutes({ find, alsoReadBy, alsoConfirmedBy = alsoReadBy }: AccountExtras) {
  const policy = secondPersonPolicy(alsoReadBy, alsoConfirmedBy);

  async function view(call: SignedInCall, account: Account): Promise<PendingAccess> {
    const it = await caseOf(call, account);
    const steps = it.open.slice(-10).map(async ({ way, at, byId, toId }) => ({
      way,
      at: instant(at),
      by: await personOf(call.db, byId),
      to: toId ? await findAccount(call.db, toId) : undefined,
    }));
    return {
      user: account,
      email: account.email ?? undefined,
      steps: await Promise.all(steps),
      hasOwnPassword: hasOwnPassword(account),
      initialPasswordUnused: (account.passwordExpiresAt ?? 0) > call.now,
      version: versionOf(it),
      actions: allows(policy.confirm, call, it) ? ['confirm'] : [],
    };
  }

  return [
    route('GET /users/:id/pending-access', {
      load: (call) => find(call, call.params.id),
      about: oneAccount.about,
      allow: policy.read,
      audit: 'account.read',
      handle: async (call) => ({
        pending: awaitsConfirmation(call.config, call.resource) ? await view(call, call.resource) : undefined,
      }),
    }),

    route('GET /pending-access', {
      allow: policy.list,
      // It shows staff to staff, and nothing of anyone's record.
      audit: null,
      async handle(call) {
        const waiting = call.config.CLINIC_SECOND_PERSON ? await waitingColleagues(call) : [];
        return onlyPage(await Promise.all(waiting.map((account) => view(call, account))));
      },
    }),

    route('POST /users/:id/confirm-access', {
      async load(call) {
        // Nothing may be handed out between the judging and the confirming.
        await lock(call.db, call.params.id);
        const account = await find(call, call.params.id);
        return account && caseOf(call, account);
      },
      about: oneAccount.about,
      allow: policy.confirm,
      audit: 'access.confirmed',
      async handle(call) {
        const { expectedVersion = versionOf(call.resource) } = call.body;
        if (expectedVersion !== versionOf(call.resource)) throw new ApiError('changed_meanwhile');
        await notify(call, await confirmHandovers(call, call.resource.id), 'accessConfirmed');
      },
    }),
  ];
}
