import type { Received } from '../../../contract/api.ts';
import { employeeRoles, holdsRole } from '../../../contract/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import { second } from '../../platform/clock.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { isSigned } from '../../platform/keys/signed-rows.ts';
import { findAccount } from '../accounts/store.ts';
import { Forgery } from '../alerts/forgery.ts';
import { beginAttempt, settleAttempt } from '../attempts/attempts.ts';
import { eventBy, record } from '../audit/record.ts';
import { spendSecondFactor } from '../factors/second-factor.ts';
import type { Call } from '../rules/call.ts';
import { activeAccount, chooseRole, keysIn, open, recordTurnedAway } from '../sign-in/opening.ts';
import { checkAnswer, spendAttempt } from './attempts.ts';
import { readLogoutToken } from './provider.ts';
import { endSessions, sessionsThroughProvider } from './store.ts';
import { signedIdentity } from './tables.ts';

async function linkedTo({ db, keys }: Call, identity: string) {
  const link = await db.selectFrom('sso_links').selectAll().where('identity', '=', identity).executeTakeFirst();
  if (!link) throw new ApiError('sso_not_linked');
  if (!isSigned(keys, signedIdentity, link)) throw new Forgery('sso_not_linked', link.id);
  return link.id;
}

/** The provider stands in for the password and for nothing else. It may not have asked for anything just now. */
export async function signInThroughProvider(call: Call, body: Received<'POST /session/sso', 'body'>) {
  const keys = await keysIn(body);
  const { id, identity, providerSession = null } = await checkAnswer(call, 'sign_in', body);
  const claimed = await findAccount(call.db, await linkedTo(call, identity));
  if (!claimed) throw new ApiError('sso_not_linked');

  return settleAttempt(call, await beginAttempt(call, claimed.login, claimed.id), async (call) => {
    const account = await activeAccount(call, claimed.id);
    const roles = employeeRoles.filter((role) => account && holdsRole(account.roles, role));
    if (!account || roles.length === 0) throw new ApiError('sso_not_linked', { reason: 'no_longer_staff' });
    // Read again under the account's lock, as the link may have just been taken away.
    if ((await linkedTo(call, identity)) !== account.id) throw new ApiError('sso_not_linked');
    const role = chooseRole(call, roles, body);
    const factor = await spendSecondFactor(call, account, body.code);
    await spendAttempt(call, id);
    const session = await open(call, account, { role, ...keys, isRecent: false }, factor ? `sso, ${factor}` : 'sso');
    await call.db.insertInto('sso_sessions').values({ id: session.id, providerSession }).execute();
    return session.view;
  }).catch((error: unknown) => recordTurnedAway(call, claimed.id, error));
}

/** The provider's clock may be behind this server's. */
const clockMargin = 30 * second;

/** A token that is played again ends no session that began well after it. */
export async function logOutThroughProvider(call: Call, form: Buffer) {
  const token = new URLSearchParams(form.toString()).get('logout_token') ?? '';
  const { identity, providerSession, issuedAt } = await readLogoutToken(call, token);
  await transaction(call, async (call) => {
    const { db } = call;
    let sessions = sessionsThroughProvider(db).where('startedAt', '<', issuedAt + clockMargin);
    if (identity)
      sessions = sessions.where(
        'userId',
        'in',
        db.selectFrom('sso_links').select('id').where('identity', '=', identity),
      );
    if (providerSession) {
      // A provider may name its session here and not have named it in the ID token.
      sessions = sessions.where((row) =>
        row.or([
          row('providerSession', '=', providerSession),
          ...(identity ? [row('providerSession', 'is', null)] : []),
        ]),
      );
    }
    const named = await sessions.execute();
    await endSessions(db, named);
    await record(
      call,
      named.map(({ userId }) => eventBy(call, { action: 'sso.logged_out', subjectId: userId })),
    );
  });
  return {};
}
