import { hour } from '../../platform/clock.ts';
import { lock, tookEffect, transaction } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';

export const counterHelp = {
  requests: 'Requests answered',
  refusals: 'Answers with status 401, 403 or 429, apart from the routine ones of a session',
  server_errors: 'Answers with a 5xx status',
  slow_requests: 'Requests that took over a second',
  sign_ins: 'Successful sign-ins',
  failed_sign_ins: 'Sign-ins with a wrong password, code or passkey',
};
export type CounterName = keyof typeof counterHelp;

/** The `hourStart` of the rows that hold the totals since the beginning. */
export const allTime = 0;

/** Counts in memory and adds to the database now and then, where the counts of all processes meet. */
export class Counters {
  #pending = new Map<CounterName, number>();

  add(name: CounterName, count = 1) {
    this.#pending.set(name, (this.#pending.get(name) ?? 0) + count);
  }

  async flush(platform: Platform) {
    const counts = this.#pending;
    if (counts.size === 0) return;
    this.#pending = new Map();
    await transaction(platform, async ({ db, clock }) => {
      await lock(db, 'counters');
      for (const hourStart of [allTime, Math.floor(clock() / hour) * hour]) {
        for (const [name, total] of counts) {
          const addition = db.updateTable('counters').set((row) => ({ total: row('total', '+', total) }));
          if (await tookEffect(addition.where((row) => row.and({ name, hourStart })))) continue;
          await db.insertInto('counters').values({ name, hourStart, total }).execute();
        }
      }
    }).catch((error: unknown) => {
      for (const [name, count] of counts) this.add(name, count);
      throw error;
    });
  }
}
