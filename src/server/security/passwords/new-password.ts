import { limits } from '../../../contract/limits.ts';
import { personalWords } from '../../../contract/security/password-strength.ts';
import { characterCount } from '../../../contract/text.ts';
import { ApiError } from '../../platform/api-error.ts';
import type { Account } from '../accounts/tables.ts';
import type { Services } from '../services.ts';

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
  const facts = [firstName, lastName, login, email?.split('@')[0], phoneKey, birthDate];
  facts.push(services.config.CLINIC_NAME, ...services.domain.accounts.guessableFacts(services, account));
  const { weakness } = await services.strength.judge(password, personalWords(facts));
  if (weakness)
    throw new ApiError('password_too_weak', { weakness, errors: [{ field: 'newPassword', code: 'invalid' }] });
  return { passwordHash: await services.hasher.hash(password, true), passwordExpiresAt: null };
}
