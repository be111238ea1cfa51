import type { Channel } from '../../../contract/channels.ts';
import { day } from '../../platform/clock.ts';
import type { Config } from '../../platform/config/load.ts';
import { gatewayAt } from '../../platform/mail/gateways.ts';
import type { Mail } from '../../platform/mail/outbox.ts';
import { internationalNumber } from '../../platform/mail/text.ts';
import { Undelivered } from '../../platform/mail/undelivered.ts';
import type { Platform } from '../../platform/platform.ts';

export type Message = Pick<Mail, 'to' | 'text'> & Partial<Mail>;

/** Hands one message over, or throws `Undelivered`. */
export async function handOver(
  config: Config,
  channel: Channel,
  id: string,
  message: Message,
  options?: { inHaste: true },
) {
  if (channel === 'email') {
    const { transmit } = await import('../../platform/mail/transport.ts');
    return transmit(config, id, { subject: '', ...message }, options);
  }
  if (config.demo) return;
  if (!config.CLINIC_SMS_URL) throw new Undelivered('server', 'not_set');
  await gatewayAt(config.CLINIC_SMS_URL).send(id, { ...message, to: internationalNumber(config, message.to) });
}

/** Mail that arrives twice has one Message-ID, and a lost reminder is worse. A text is paid for each time. */
export const mayRepeat = (config: Config, channel: Channel) =>
  channel === 'email' || !config.CLINIC_SMS_URL || gatewayAt(config.CLINIC_SMS_URL).dropsRepeats;

let wallClock: Intl.DateTimeFormat | undefined;

/** The local day and time, as `YYYY-MM-DD` and `HH:MM`. Swedish writes them so. */
function localTime({ config, clock }: Platform) {
  const timeZone = config.CLINIC_TIME_ZONE;
  if (wallClock?.resolvedOptions().timeZone !== timeZone)
    wallClock = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  return wallClock.format(clock()).split(' ');
}

export function isQuietHour(platform: Platform) {
  const [from = '', to = ''] = platform.config.CLINIC_QUIET_HOURS.split('-');
  const [, time = ''] = localTime(platform);
  return from <= to ? from <= time && time < to : from <= time || time < to;
}

export const textsOfToday = (platform: Platform) => ({
  name: `texts of ${localTime(platform)[0]}`,
  limit: platform.config.CLINIC_SMS_DAILY_CAP,
  period: 2 * day,
});
