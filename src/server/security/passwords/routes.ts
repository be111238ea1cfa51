import { ApiError } from '../../platform/api-error.ts';
import { warnEveryContact } from '../accounts/former-contacts.ts';
import { noteHandover, noteInitialPasswordUsed } from '../accounts/handovers.ts';
import { initialPasswordExpiry, makeInitialPassword } from '../accounts/initial-password.ts';
import { notify } from '../accounts/notices.ts';
import { accountPolicy } from '../accounts/policy.ts';
import { oneAccount } from '../accounts/resource.ts';
import { holdAccount } from '../accounts/store.ts';
import { forgivePasswordFailures } from '../attempts/attempts.ts';
import { publicRoute, route } from '../rules/route.ts';
import { replaceToken } from '../sessions/lifecycle.ts';
import { sessionPolicy } from '../sessions/policy.ts';
import { mailLink, mayGetLinks, redeemLink, requestResetLinks } from './links.ts';
import { acceptPassword, assertLength } from './new-password.ts';
import { checkOwnPassword } from './own-password.ts';
import { resetPassword, storePassword, voidPasswordLinks } from './store.ts';

export const passwordRoutes = [
  route('PUT /me/password', {
    allow: sessionPolicy.useOwn,
    during: 'password_change',
    audit: 'password.changed',
    async prepare(call) {
      const { currentPassword, newPassword } = call.body;
      assertLength(newPassword);
      const account = await checkOwnPassword(call, currentPassword);
      if (newPassword.normalize('NFC') === currentPassword.normalize('NFC')) throw new ApiError('password_unchanged');
      return { account, password: await acceptPassword(call, account, newPassword) };
    },
    async handle(call) {
      const { account, password } = call.prepared;
      const stored = await storePassword(call, account, password, call.actor.token.sid);
      await replaceToken(call, call.actor);
      // Replacing an initial password is part of signing in for the first time, and no news to anybody.
      if (account.passwordExpiresAt === null) await notify(call, account, 'passwordChanged');
      else await noteInitialPasswordUsed(call, stored);
    },
  }),

  route('POST /users/:id/password-reset', {
    ...oneAccount,
    allow: accountPolicy.resetPasswordNow,
    audit: 'password.reset_at_desk',
    prepare: (call) => makeInitialPassword(call),
    async handle(call) {
      const { resource: account, actor, prepared } = call;
      await resetPassword(call, account, prepared.stored, (stored) => noteHandover(call, stored, actor.id, 'password'));
      await forgivePasswordFailures(call, call.resource);
      await warnEveryContact(call, account, 'passwordReset');
      return call.prepared.slip;
    },
  }),

  route('POST /users/:id/invitation', {
    ...oneAccount,
    allow: accountPolicy.invite,
    audit: 'password.invited',
    async handle(call) {
      const account = await holdAccount(call.db, call.resource);
      const { expectedEmail = account.email } = call.body;
      if (expectedEmail !== account.email) throw new ApiError('changed_meanwhile');
      if (!(await mayGetLinks(call, account))) throw new ApiError('address_not_theirs');
      const linksAskBirthDate = call.body.askBirthDate ? 1 : account.linksAskBirthDate;
      await call.db
        .updateTable('users')
        .set({ linksAskBirthDate, uninvited: null })
        .where('id', '=', account.id)
        .execute();
      await noteHandover(call, account, call.actor.id, 'invitation');
      await warnEveryContact(call, account, 'accessGiven', {
        except: [account.email],
        onlyFormer: true,
      });
      await voidPasswordLinks(call.db, account.id);
      await mailLink(call, account, 'invitation', initialPasswordExpiry(call));
    },
  }),

  publicRoute('POST /password-links', {
    public: "the link goes to the account's own address",
    handle: (call) => requestResetLinks(call, call.body.login),
  }),

  publicRoute('POST /password-links/redeem', {
    public: 'the single-use token is the proof',
    handle: (call) => redeemLink(call, call.body),
  }),
];
