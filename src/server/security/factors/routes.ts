import { ApiError } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import { lock, tookEffect } from '../../platform/db/transaction.ts';
import { warnEveryContact } from '../accounts/former-contacts.ts';
import { noteHandover } from '../accounts/handovers.ts';
import { notify } from '../accounts/notices.ts';
import { accountPolicy } from '../accounts/policy.ts';
import { oneAccount } from '../accounts/resource.ts';
import { route } from '../rules/route.ts';
import { endSessionsOf } from '../sessions/store.ts';
import { addPasskey, checkRegistration, registrationOptions } from './passkeys.ts';
import { factorPolicy } from './policy.ts';
import { renewRecoveryCodes } from './recovery-codes.ts';
import { changeFactors, needsSecondFactor } from './second-factor.ts';
import { factorsOf, removeAllFactors } from './store.ts';
import { beginTotp, spendTotp } from './totp.ts';

const settingUp = { allow: factorPolicy.change, during: 'factor_setup' } as const;

export const factorRoutes = [
  route('GET /me/factors', {
    allow: factorPolicy.read,
    during: 'factor_setup',
    audit: null,
    async handle(call) {
      const factors = await factorsOf(call.db, call.actor.id);
      const passkeys = factors.passkeys.map(({ id, name, addedAt, lastUsedAt }) => ({
        id,
        name,
        addedAt: instant(addedAt),
        lastUsedAt: lastUsedAt ? instant(lastUsedAt) : undefined,
      }));
      return { ...factors, passkeys, required: needsSecondFactor(call) };
    },
  }),

  route('POST /me/totp', {
    ...settingUp,
    audit: null,
    async handle(call) {
      await lock(call.db, call.actor.id);
      return beginTotp(call);
    },
  }),

  route('POST /me/totp/confirm', {
    ...settingUp,
    audit: 'factor.added',
    handle: (call) =>
      changeFactors(call, async () => {
        if (!(await spendTotp(call, call.actor.id, call.body.code, 'enrol'))) throw new ApiError('factor_rejected');
      }),
  }),

  route('DELETE /me/totp', {
    allow: factorPolicy.change,
    audit: 'factor.removed',
    handle: (call) =>
      changeFactors(call, async () => {
        const removal = call.db
          .deleteFrom('totp_factors')
          .where('id', '=', call.actor.id)
          .where('confirmedAt', 'is not', null);
        if (!(await tookEffect(removal))) throw new ApiError('not_found');
      }),
  }),

  route('POST /me/passkey-options', { ...settingUp, audit: null, handle: registrationOptions }),

  route('POST /me/passkeys', {
    ...settingUp,
    audit: 'factor.added',
    prepare: (call) => checkRegistration(call, call.body.passkey),
    handle: (call) => changeFactors(call, () => addPasskey(call, call.body.name, call.prepared)),
  }),

  route('DELETE /me/passkeys/:id', {
    load: ({ db, params }) => db.selectFrom('passkeys').select('userId').where('id', '=', params.id).executeTakeFirst(),
    allow: factorPolicy.removePasskey,
    audit: 'factor.removed',
    handle: (call) =>
      changeFactors(call, () => call.db.deleteFrom('passkeys').where('id', '=', call.params.id).execute()),
  }),

  route('POST /me/recovery-codes', {
    allow: factorPolicy.renewRecoveryCodes,
    audit: 'recovery_codes.renewed',
    async handle(call) {
      await lock(call.db, call.actor.id);
      await notify(call, call.actor, 'factorsChanged');
      return { recoveryCodes: await renewRecoveryCodes(call, call.actor.id) };
    },
  }),

  route('POST /users/:id/factor-reset', {
    ...oneAccount,
    allow: accountPolicy.resetFactorsNow,
    audit: 'factors.reset',
    async handle(call) {
      await lock(call.db, call.resource.id);
      const account = await removeAllFactors(call, call.resource.id);
      await endSessionsOf(call.db, account.id);
      await noteHandover(call, account, call.actor.id, 'factors');
      await warnEveryContact(call, account, 'factorsReset');
    },
  }),
];
