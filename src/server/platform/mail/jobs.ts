import { minute, second } from '../clock.ts';
import type { Tables } from '../db/tables.ts';
import { tookEffect, transaction } from '../db/transaction.ts';
import type { Job } from '../jobs.ts';
import { codeOf } from '../operator-error.ts';
import type { Platform } from '../platform.ts';
import { outboxMessage } from '../tables.ts';
import type { Mail } from './outbox.ts';

/** Longer than any attempt lasts. If the process dies meanwhile, another sends the message after it. */
const claimTime = 2 * minute;

const retryDelay = (attempts: number) => Math.min(5 * second * 2 ** attempts, 15 * minute);

async function deliver(platform: Platform, row: Tables['outbox']) {
  const { db, keys, clock, config, log } = platform;
  const { id, attempts } = row;
  const claimed = await transaction(platform, ({ db }) =>
    tookEffect(
      db
        .updateTable('outbox')
        .set({ attempts: attempts + 1, dueAt: clock() + claimTime })
        .where('id', '=', id)
        .where('attempts', '=', attempts),
    ),
  );
  if (!claimed) return;
  try {
    if (row.expiresAt > clock()) {
      const { transmit } = await import('./transport.ts');
      await transmit(config, id, JSON.parse(keys.decrypt(outboxMessage, row, row.message)) as Mail);
    } else {
      log.error({ mail: id, attempts }, 'mail given up');
    }
  } catch (error) {
    // A mail server's answer quotes the recipient, so only its code is logged.
    log.warn({ mail: id, attempts: attempts + 1, code: codeOf(error) }, 'mail delayed');
    const dueAt = clock() + retryDelay(attempts);
    await db.updateTable('outbox').set({ dueAt }).where('id', '=', id).execute();
    return;
  }
  await transaction(platform, ({ db }) => db.deleteFrom('outbox').where('id', '=', id).execute());
}

export const sendMail: Job = {
  name: 'send mail',
  pause: second,
  async run(platform, stopping) {
    while (!stopping.aborted) {
      const { db, clock } = platform;
      const due = db.selectFrom('outbox').selectAll().where('dueAt', '<=', clock()).orderBy('dueAt').limit(1);
      const next = await due.executeTakeFirst();
      if (!next) return;
      await deliver(platform, next);
    }
  },
};
