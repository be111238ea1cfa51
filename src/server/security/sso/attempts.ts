import type { Received } from '../../../contract/api.ts';
import { ApiError } from '../../platform/api-error.ts';
import { minute } from '../../platform/clock.ts';
import { tookEffect, transaction } from '../../platform/db/transaction.ts';
import { digestOf, newToken } from '../../platform/link-tokens.ts';
import type { Call } from '../rules/call.ts';
import { authorizationUrl, type Checks, redeemCode, type Vouched } from './provider.ts';
import { attemptContent } from './tables.ts';

// The cookie is Strict, so it is absent when the provider sends the browser back, and there is no second one.
// What ties the answer to the tab that asked is a secret in that tab's storage.

const lifetime = 10 * minute;

type Start = Received<'POST /sso/start', 'body'>;
type Answer = Received<'PUT /me/sso-link', 'body'>;

/** A code works once, so what it gave is kept while the person chooses a role or types a second factor. */
type Attempt = Start & Checks & { vouched?: Vouched };

const sealed = ({ keys }: Call, row: { id: string; expiresAt: number }, attempt: Attempt) =>
  keys.encrypt(attemptContent, row, JSON.stringify(attempt));

export async function startAttempt(call: Call, start: Start) {
  const checks = { state: newToken(), nonce: newToken(), verifier: newToken() };
  const url = await authorizationUrl(call, checks);
  const row = { id: digestOf(checks.state), expiresAt: call.now + lifetime };
  await transaction(call, (call) =>
    call.db
      .insertInto('sso_attempts')
      .values({ ...row, content: sealed(call, row, { ...start, ...checks }) })
      .execute(),
  );
  return { url };
}

/** Whom the provider vouches for. It counts only once `spendAttempt` has succeeded too. */
export async function checkAnswer(call: Call, purpose: Start['purpose'], { query, secret }: Answer) {
  const id = digestOf(new URLSearchParams(query).get('state') ?? '');
  const row = await call.db.selectFrom('sso_attempts').selectAll().where('id', '=', id).executeTakeFirst();
  if (!row || row.expiresAt <= call.now) throw new ApiError('sso_failed', { reason: 'unknown_state' });
  const attempt: Attempt = JSON.parse(call.keys.decrypt(attemptContent, row, row.content));
  if (attempt.secretHash !== digestOf(secret)) throw new ApiError('sso_failed', { reason: 'other_tab' });
  if (attempt.purpose !== purpose) throw new ApiError('sso_failed', { reason: 'other_purpose' });
  if (attempt.vouched) return { id, ...attempt.vouched };

  const vouched = await redeemCode(call, query, attempt);
  await transaction(call, (call) =>
    call.db
      .updateTable('sso_attempts')
      .set({ content: sealed(call, row, { ...attempt, vouched }) })
      .where('id', '=', id)
      .execute(),
  );
  return { id, ...vouched };
}

export async function spendAttempt({ db }: Call, id: string) {
  if (!(await tookEffect(db.deleteFrom('sso_attempts').where('id', '=', id))))
    throw new ApiError('sso_failed', { reason: 'spent' });
}
