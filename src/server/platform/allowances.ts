import { ApiError } from './api-error.ts';
import { minute, second } from './clock.ts';
import { unlessDuplicate } from './db/errors.ts';
import { tookEffect } from './db/transaction.ts';
import type { Job } from './jobs.ts';
import type { Platform } from './platform.ts';

/** How often something may happen within a period that begins with its first use. All servers share the count. */
export interface Allowance {
  /** It is stored as a keyed hash, so it may hold an address. */
  name: string;
  limit: number;
  period: number;
}

const idOf = ({ keys }: Platform, { name }: Allowance) => keys.mac('index', `allowance ${name}`);

/** Takes one use, and returns whether one was left. Call it in a transaction. */
export async function spend(platform: Platform, allowance: Allowance) {
  const { db, clock } = platform;
  const { limit, period } = allowance;
  if (limit < 1) return false;
  const [id, now] = [idOf(platform, allowance), clock()];
  const fresh = { used: 1, until: now + period };
  const row = db.updateTable('allowances').where('id', '=', id);
  const useAnother = row.set((it) => ({ used: it('used', '+', 1) })).where('used', '<', limit);
  return (
    (await tookEffect(row.set(fresh).where('until', '<=', now))) ||
    (await tookEffect(useAnother)) ||
    (await unlessDuplicate(
      db
        .insertInto('allowances')
        .values({ id, ...fresh })
        .execute(),
    )) ||
    tookEffect(useAnother)
  );
}

/** For what is counted beforehand and turns out not to count, such as a guess that is right. */
export const giveBack = (platform: Platform, allowance: Allowance) =>
  platform.db
    .updateTable('allowances')
    .set((it) => ({ used: it('used', '-', 1) }))
    .where('id', '=', idOf(platform, allowance))
    .where('used', '>', 0)
    .execute();

/** Its refusal rolls back the uses that it has taken. */
export async function spendOrRefuse(platform: Platform, ...allowances: Allowance[]) {
  for (const allowance of allowances)
    if (!(await spend(platform, allowance)))
      throw new ApiError('rate_limited', { retryAfter: allowance.period / second });
}

export const purgeAllowances: Job = {
  name: 'purge allowances',
  pause: 10 * minute,
  run: ({ db, clock }) => db.deleteFrom('allowances').where('until', '<=', clock()).execute(),
};
