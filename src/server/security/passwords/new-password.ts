import { randomInt } from 'node:crypto';
import { limits } from '../../../contract/limits.ts';
import { personalWords } from '../../../contract/password-strength.ts';
import { characterCount } from '../../../contract/text.ts';
import { hour, instant } from '../../platform/clock.ts';
import { ApiError } from '../../platform/http/api-error.ts';
import { type Account, peselOf } from '../accounts/store.ts';
import type { Services } from '../services.ts';

export const randomText = (alphabet: string, length: number) =>
  Array.from({ length }, () => alphabet[randomInt(alphabet.length)]).join('');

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

export function assertLength(password: string) {
  const length = characterCount(password.normalize('NFC'));
  if (length < limits.passwordMinLength) {
    throw new ApiError('password_too_short', { errors: [{ field: 'newPassword', code: 'too_small' }] });
  }
  if (length > limits.passwordMaxLength) {
    throw new ApiError('password_too_long', { errors: [{ field: 'newPassword', code: 'too_big' }] });
  }
}

/** Refuses a weak password, and hashes a good one. */
export async function acceptPassword(services: Services, account: Account, password: string) {
  assertLength(password);
  const { firstName, lastName, login, email, phoneKey, birthDate } = account;
  const facts = [firstName, lastName, login, email?.split('@')[0], phoneKey, birthDate, peselOf(services, account)];
  const { weakness } = await services.strength.judge(password, personalWords([...facts, services.config.CLINIC_NAME]));
  if (weakness)
    throw new ApiError('password_too_weak', { weakness, errors: [{ field: 'newPassword', code: 'invalid' }] });
  return { passwordHash: await services.hasher.hash(password, true), passwordExpiresAt: null };
}
