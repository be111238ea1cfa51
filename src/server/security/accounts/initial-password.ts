import { hour, instant } from '../../platform/clock.ts';
import { randomText } from '../../platform/random-text.ts';
import type { Services } from '../services.ts';

export interface StoredPassword {
  passwordHash: string;
  passwordExpiresAt: number | null;
}

/** Without 0, O, 1, I and l, which look alike on a printed slip. */
export const generatePassword = () => randomText('abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789', 12);

export const initialPasswordExpiry = ({ clock, config }: Pick<Services, 'clock' | 'config'>) =>
  clock() + Math.round(config.CLINIC_INITIAL_PASSWORD_HOURS * hour);

/** What to store, and what to show once. */
export async function makeInitialPassword(services: Services, password = generatePassword()) {
  const passwordHash = await services.hasher.hash(password, true);
  const passwordExpiresAt = initialPasswordExpiry(services);
  return {
    stored: { passwordHash, passwordExpiresAt },
    slip: { initialPassword: password, initialPasswordExpiresAt: instant(passwordExpiresAt) },
  };
}
