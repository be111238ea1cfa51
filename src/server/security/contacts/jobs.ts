import { setTimeout as sleep } from 'node:timers/promises';
import type { Channel } from '../../../contract/channels.ts';
import { hour, second } from '../../platform/clock.ts';
import type { Config } from '../../platform/config/load.ts';
import type { Tables } from '../../platform/db/tables.ts';
import type { Job } from '../../platform/jobs.ts';
import type { Platform } from '../../platform/platform.ts';
import { isQuietHour } from './couriers.ts';
import { claim, deliver } from './delivery.ts';

/** Messages go one after another, and so in order, for as long as each takes less than this. */
const headStart = second / 2;
const mostAtOnce = { ordinary: 20, urgent: 30 };
/** Within the time that a stopping server has. */
const patienceAtExit = 20 * second;

type Attempts = Map<Promise<unknown>, Tables['outbox']>;

/** They outlive a run of the job: an outage of the database ends the run, and lets their claims lapse too. */
const attemptsOfServer = new WeakMap<Config, Record<Channel, Attempts>>();

function attemptsUnderWay({ config }: Platform, channel: Channel) {
  const attempts = attemptsOfServer.get(config) ?? { email: new Map(), sms: new Map() };
  attemptsOfServer.set(config, attempts);
  return attempts[channel];
}

async function nextDue(platform: Platform, channel: Channel, busy: Tables['outbox'][]) {
  let due = platform.db
    .selectFrom('outbox')
    .selectAll()
    .where('channel', channel === 'sms' ? 'is not' : 'is', null)
    .where('dueAt', '<=', platform.clock())
    .where('id', 'not in', ['', ...busy.map(({ id }) => id)])
    .where((row) => row('topic', 'is', null).or('topic', 'not in', ['', ...busy.map(({ topic }) => topic ?? '')]))
    .orderBy('dueAt')
    .limit(1);
  if (channel === 'sms' && isQuietHour(platform)) due = due.where('quiet', 'is', null);
  const first = await due.executeTakeFirst();
  return first && (first.urgent ? first : ((await due.where('urgent', '=', 1).executeTakeFirst()) ?? first));
}

const sending = (name: string, channel: Channel): Job => ({
  name,
  pause: second,
  async run(platform, stopping) {
    const underWay = attemptsUnderWay(platform, channel);
    const aWhile = (time: number) => sleep(time, undefined, { ref: false });
    try {
      while (!stopping.aborted) {
        const row = await nextDue(platform, channel, [...underWay.values()]);
        if (!row || underWay.size >= mostAtOnce[row.urgent ? 'urgent' : 'ordinary']) {
          if (underWay.size === 0) return;
          await Promise.race([...underWay.keys(), aWhile(headStart)]);
        } else if (await claim(platform, row)) {
          const attempt: Promise<unknown> = deliver(platform, channel, row)
            .catch((err: unknown) => platform.log.error({ err, mail: row.id }, 'mail delayed'))
            .finally(() => underWay.delete(attempt));
          underWay.set(attempt, row);
          await Promise.race([attempt, aWhile(headStart)]);
        }
      }
    } finally {
      if (underWay.size) await Promise.race([Promise.all(underWay.keys()), aWhile(patienceAtExit)]);
    }
  },
});

export const sendMail = sending('send mail', 'email');
export const sendTexts = sending('send texts', 'sms');

export const purgeEmailLinks: Job = {
  name: 'purge e-mail links',
  pause: hour,
  run: ({ db, clock }) => db.deleteFrom('email_links').where('expiresAt', '<=', clock()).execute(),
};
