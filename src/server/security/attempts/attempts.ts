import { randomUUID } from 'node:crypto';
import { ApiError } from '../../platform/api-error.ts';
import { day, minute, second } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { notify } from '../accounts/notices.ts';
import { findAccount } from '../accounts/store.ts';
import type { Account } from '../accounts/tables.ts';
import { watch } from '../alerts/raise.ts';
import { eventBy, record } from '../audit/record.ts';
import type { Call } from '../rules/call.ts';
import { isKnownNetwork } from './known-clients.ts';

export const attemptLimits = {
  /** Failures for one login from one client. */
  perLoginAndClient: 5,
  /** Failures for one login from anywhere. */
  perLogin: 20,
  /** Different logins that failed from one client within `clientWindow`. */
  loginsPerClient: 50,
  clientWindow: 15 * minute,
  memory: day,
  firstWait: 30 * second,
  longestWait: 15 * minute,
};

/** A wrong password or code: the kind of refusal that counts against the limits. */
export class WrongGuess extends ApiError {}

export interface Attempt {
  loginKey: string;
  /** The same login under every key, so that a rotation ends no wait. */
  loginKeys: string[];
  userId: string | undefined;
  /** The account has signed in from this address before, which frees it from the two wider limits. */
  known: boolean;
}

/** Keyed, as people now and then type a password into the login field. */
const loginKeysOf = ({ keys }: Platform, login: string) => keys.indexValues(`login ${login}`);

const deleteFailures = (db: Db, loginKeys: string[]) =>
  db.deleteFrom('sign_in_failures').where('loginKey', 'in', loginKeys);

function waitEnds(failures: { at: number }[], allowed: number) {
  if (failures.length < allowed) return 0;
  const wait = Math.min(attemptLimits.firstWait * 2 ** (failures.length - allowed), attemptLimits.longestWait);
  return Math.max(...failures.map(({ at }) => at)) + wait;
}

async function sprayingWaitEnds({ db, client }: Call, now: number) {
  const oldestThatCounts = await db
    .selectFrom('sign_in_failures')
    .select((row) => row.fn.max('at').as('latest'))
    .where('network', '=', client.network)
    .where('at', '>', now - attemptLimits.clientWindow)
    .groupBy('loginKey')
    .orderBy('latest', 'desc')
    .limit(1)
    .offset(attemptLimits.loginsPerClient - 1)
    .executeTakeFirst();
  return oldestThatCounts ? oldestThatCounts.latest + attemptLimits.clientWindow : 0;
}

async function assertNotWaiting(call: Call, { loginKeys, known }: Attempt) {
  const now = call.clock();
  const failures = await call.db
    .selectFrom('sign_in_failures')
    .select(['network', 'at'])
    .where('loginKey', 'in', loginKeys)
    .where('at', '>', now - attemptLimits.memory)
    .execute();
  const fromHere = failures.filter(({ network }) => network === call.client.network);
  const wider = Math.max(waitEnds(failures, attemptLimits.perLogin), await sprayingWaitEnds(call, now));
  const until = Math.max(waitEnds(fromHere, attemptLimits.perLoginAndClient), known ? 0 : wider);
  if (until > now) throw new ApiError('too_many_attempts', { retryAfter: Math.ceil((until - now) / second) });
}

/** Turns away a client that must wait, before any hashing is spent on it. */
export async function beginAttempt(call: Call, login: string, userId: string | undefined): Promise<Attempt> {
  const loginKeys = loginKeysOf(call, login);
  const attempt = {
    loginKey: loginKeys.at(-1) ?? '',
    loginKeys,
    userId,
    known: await isKnownNetwork(call, userId ?? ''),
  };
  await assertNotWaiting(call, attempt);
  return attempt;
}

async function countFailure(call: Call, { loginKey, userId }: Attempt, { code }: WrongGuess) {
  const { network } = call.client;
  await call.db.insertInto('sign_in_failures').values({ id: randomUUID(), loginKey, network, at: call.now }).execute();
  await record(call, [eventBy(call, { action: 'session.failed', subjectId: userId, detail: code })]);
  await watch(call, { kind: 'password_spraying', ip: network }, [loginKey], 10);
  // Made-up logins are watched too, so that a failure takes the same time whether or not its login exists.
  await watch(call, { kind: 'distributed_guessing', userId, name: loginKey }, [network], 5);
  if (userId && code === 'invalid_code') await warnOfWrongCodes(call, userId);
}

/** A wrong code comes after a right password. The owner is told once, when it stops looking like a slip. */
async function warnOfWrongCodes(call: Call, userId: string) {
  const wrongCodes = await call.db
    .selectFrom('audit_entries')
    .select('id')
    .where((entry) => entry.and({ subjectId: userId, action: 'session.failed', detail: 'invalid_code' }))
    .where('at', '>', call.now - attemptLimits.memory)
    .execute();
  const account = wrongCodes.length === attemptLimits.perLoginAndClient && (await findAccount(call.db, userId));
  if (account) await notify(call, account, 'wrongCode');
}

/**
 * Gives the verdict, one attempt at a time. The limits are checked again first, so of a hundred guesses hashed
 * side by side only five learn anything, while any number of right ones succeed.
 */
export async function settleAttempt<Context extends Call, Result>(
  call: Context,
  attempt: Attempt,
  judge: (call: Context) => Promise<Result>,
  successClears = true,
) {
  const outcome = await transaction(call, async (call) => {
    const { db, client } = call;
    await lock(db, ...attempt.loginKeys, client.network);
    await assertNotWaiting(call, attempt);
    call.now = call.clock();
    try {
      const result = await judge(call);
      if (successClears) await deleteFailures(db, attempt.loginKeys).where('network', '=', client.network).execute();
      return { result };
    } catch (error) {
      if (!(error instanceof WrongGuess)) throw error;
      await countFailure(call, attempt, error);
      return error;
    }
  });
  if (outcome instanceof WrongGuess) throw outcome;
  return outcome.result;
}

export const forgetFailures = (platform: Platform, login: string) =>
  deleteFailures(platform.db, loginKeysOf(platform, login)).execute();

/** After a reset. With a second factor the count stays, or each reset would buy more guesses at its code. */
export async function forgivePasswordFailures(platform: Platform, account: Account) {
  if (!account.hasSecondFactor) await forgetFailures(platform, account.login);
}
