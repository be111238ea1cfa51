import { hour, instant } from '../../platform/clock.ts';
import { randomText } from '../../platform/random-text.ts';
import type { Services } from '../services.ts';

export interface StoredPassword {
  passwordHash: string;
  passwordExpiresAt: number | null;
}

/** Small letters need no switch of a phone's keyboard. On a printed slip i, l and o would pass for digits. */
export const generatePassword = ({ config }: Pick<Services, 'config'>) =>
  randomText('abcdefghjkmnpqrstuvwxyz', config.CLINIC_INITIAL_PASSWORD_LETTERS);

export const initialPasswordExpiry = ({ clock, config }: Pick<Services, 'clock' | 'config'>) =>
  clock() + Math.round(config.CLINIC_INITIAL_PASSWORD_HOURS * hour);

/** What to store, and what to show once. */
export async function makeInitialPassword(services: Services, password = generatePassword(services)) {
  const passwordHash = await services.hasher.hash(password, true);
  const passwordExpiresAt = initialPasswordExpiry(services);
  return {
    stored: { passwordHash, passwordExpiresAt },
    slip: { initialPassword: password, initialPasswordExpiresAt: instant(passwordExpiresAt) },
  };
}
