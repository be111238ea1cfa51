import { createHmac, randomUUID } from 'node:crypto';
import { minute, second } from '../../platform/clock.ts';
import type { Config } from '../../platform/config/load.ts';
import { OperatorError } from '../../platform/operator-error.ts';
import type { Platform } from '../../platform/platform.ts';

export const hasRelay = (config: Config) => config.CLINIC_TURN_URLS.length > 0;

export function assertWholeRelay(config: Config) {
  if (hasRelay(config) !== (config.CLINIC_TURN_SECRET !== undefined))
    throw new OperatorError('Set both CLINIC_TURN_URLS and CLINIC_TURN_SECRET, or neither.');
}

/** In coturn's `use-auth-secret` form. It logs the name, so that is nobody's. Expiry ends no call that is under way. */
export function relayCredentials({ config, clock }: Platform, name: string = randomUUID()) {
  const username = `${Math.floor((clock() + 10 * minute) / second)}:${name}`;
  return {
    username,
    credential: createHmac('sha1', config.CLINIC_TURN_SECRET ?? '')
      .update(username)
      .digest('base64'),
  };
}

/** Without a relay there is no server at all, so a browser asks nobody for its address. */
export function networkFor(platform: Platform, userId: string) {
  const { config, keys } = platform;
  // One name for each person lets coturn's `user-quota` bound what they can take.
  const name = keys.mac('index', `relay user ${userId}`).replace(/\W/g, '').slice(0, 16);
  return {
    iceServers: hasRelay(config) ? [{ urls: config.CLINIC_TURN_URLS, ...relayCredentials(platform, name) }] : [],
    iceTransportPolicy: hasRelay(config) && config.CLINIC_TURN_RELAY_ONLY ? ('relay' as const) : ('all' as const),
  };
}
