import type { Channel } from '../../../contract/channels.ts';
import { giveBack, spend } from '../../platform/allowances.ts';
import { day, minute, second } from '../../platform/clock.ts';
import type { Tables } from '../../platform/db/tables.ts';
import { tookEffect, transaction } from '../../platform/db/transaction.ts';
import { Undelivered } from '../../platform/mail/undelivered.ts';
import { codeOf } from '../../platform/operator-error.ts';
import type { Platform } from '../../platform/platform.ts';
import { outboxMessage } from '../../platform/tables.ts';
import { columnsOf, noteDelivery } from '../accounts/contacts.ts';
import { findAccount } from '../accounts/store.ts';
import { handOver, type Message, mayRepeat, textsOfToday } from './couriers.ts';
import { showInDemo } from './demo-messages.ts';

type Row = Tables['outbox'];

/** It is renewed during an attempt. If the process dies, another takes the message up after it. */
const claimTime = 2 * minute;

const retryDelay = (attempts: number) => Math.min(5 * second * 2 ** attempts, 15 * minute);

const update = (platform: Platform, { id }: Row, changes: Partial<Row>) =>
  transaction(platform, ({ db }) => db.updateTable('outbox').set(changes).where('id', '=', id).execute());

/** Each attempt counts on its own day. One that was cut short has been counted already. */
const countsTowardsCap = ({ channel, failure }: Row) => channel === 'sms' && failure !== 'sending';

/** Returns whether this process is to make the next attempt. */
export const claim = (platform: Platform, row: Row) =>
  transaction(platform, async (platform) => {
    const { db, clock } = platform;
    const { id, attempts, dueAt } = row;
    const attempt = db
      .updateTable('outbox')
      .set({ attempts: attempts + 1, dueAt: clock() + claimTime, failure: 'sending' });
    if (!(await tookEffect(attempt.where((it) => it.and({ id, attempts, dueAt }))))) return false;
    const costs = countsTowardsCap(row) && row.expiresAt > clock();
    if (!costs || (await spend(platform, textsOfToday(platform)))) return true;
    // The cap lifts at midnight, which is no time for what can wait until the morning.
    const quiet = row.urgent || row.expiresAt < clock() + day ? row.quiet : 1;
    await update(platform, row, { attempts, dueAt: clock() + 5 * minute, failure: 'daily_cap', quiet });
    return false;
  });

async function whileClaimed(platform: Platform, row: Row, work: Promise<unknown>) {
  const renew = () => update(platform, row, { dueAt: platform.clock() + claimTime }).catch(() => undefined);
  // One after another: a slow one could otherwise land last, over a later one or over the time of the next attempt.
  let renewals: Promise<unknown> = Promise.resolve();
  const timer = setInterval(() => {
    renewals = renewals.then(renew);
  }, claimTime / 6).unref();
  try {
    await work;
  } finally {
    clearInterval(timer);
    await renewals;
  }
}

/** Makes one attempt at a message that has been claimed. `row` is as it was before the claim. */
export async function deliver(platform: Platform, channel: Channel, row: Row) {
  const { db, keys, clock, config, log } = platform;
  const { id, userId, attempts } = row;
  const { address, failed } = columnsOf[channel];
  const cap = countsTowardsCap(row) && row.expiresAt > clock() && textsOfToday(platform);
  const uncount = () => cap && transaction(platform, (platform) => giveBack(platform, cap));
  const owner = userId ? await findAccount(db, userId) : undefined;
  // Only the ciphertext is out of reach of someone who can write to the database, and would like a link sent to them.
  const { pinned, ...message } = JSON.parse(keys.decrypt(outboxMessage, row, row.message)) as Message & {
    pinned?: boolean;
  };
  const to = row.follows && !pinned ? owner?.active && owner[address] : message.to;

  const finish = (outcome: 'sent' | 'failed' | 'moot') =>
    transaction(platform, async ({ db }) => {
      await db.deleteFrom('outbox').where('id', '=', id).execute();
      if (!owner || !to || outcome === 'moot' || (outcome === 'sent' && !owner[failed])) return;
      await noteDelivery(db, owner.id, channel, to, outcome === 'failed' ? clock() : null);
    });

  if (!to) {
    await uncount();
    return finish('moot');
  }
  if (row.expiresAt <= clock() || (row.failure === 'sending' && !mayRepeat(config, channel))) {
    log.error({ mail: id, channel, attempts, code: row.failure }, 'mail given up');
    return finish(row.failure ? 'failed' : 'moot');
  }
  try {
    await whileClaimed(platform, row, handOver(config, channel, id, { ...message, to }));
  } catch (error) {
    const { kind, code } = error instanceof Undelivered ? error : new Undelivered('server', codeOf(error) || 'error');
    log.warn({ mail: id, channel, attempts: attempts + 1, code }, kind === 'final' ? 'mail refused' : 'mail delayed');
    if (code !== 'no_answer') await uncount();
    // A refusal of an address that has been corrected meanwhile says nothing of the new one.
    const corrected = row.follows && owner && (await findAccount(db, owner.id))?.[address] !== to;
    if (kind === 'final' && (!corrected || code === 'no_answer')) return finish('failed');
    return update(platform, row, {
      dueAt: clock() + retryDelay(attempts),
      failure: kind === 'server' ? code : 'deferred',
    });
  }
  if (config.demo && !(row.urgent && userId)) showInDemo(platform, id, channel, { ...message, to });
  return finish('sent');
}
