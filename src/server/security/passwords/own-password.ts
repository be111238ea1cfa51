import { ApiError } from '../../platform/api-error.ts';
import { assertGenuine, findAccount } from '../accounts/store.ts';
import type { Account } from '../accounts/tables.ts';
import { beginAttempt, settleAttempt, WrongGuess } from '../attempts/attempts.ts';
import type { Call, SignedInCall } from '../rules/call.ts';

export function assertNotExpired({ now }: Call, { passwordExpiresAt }: Account) {
  if (passwordExpiresAt !== null && passwordExpiresAt <= now) throw new ApiError('initial_password_expired');
}

/** Checks the password of someone who is signed in, under the limits of a sign-in. */
export async function checkOwnPassword(
  call: SignedInCall,
  password: string,
  andThen?: (call: Call, account: Account) => Promise<unknown>,
) {
  const account = await findAccount(call.db, call.actor.id);
  if (account) assertGenuine(call, account, 'session_ended');
  const attempt = await beginAttempt(call, call.actor.login, call.actor.id);
  const matches = await call.hasher.verify(password, account?.passwordHash, true);
  // The password alone must not wipe the count of wrong codes.
  const complete = Boolean(andThen) || !account?.hasSecondFactor;
  return settleAttempt(
    call,
    attempt,
    async (call) => {
      if (!matches || !account) throw new WrongGuess('wrong_password');
      assertNotExpired(call, account);
      await andThen?.(call, account);
      return account;
    },
    complete,
  );
}
