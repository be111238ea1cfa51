import { z } from 'zod';
import { opensRecord, trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { DayInput, text, upTo } from '../fields.ts';
import { InitialPassword, LoginAttempt } from './accounts.ts';
import { PasswordAttempt } from './sign-in.ts';

const NewPassword = text(1024).describe('12 to 128 characters');
const newPasswordErrors = ['password_too_short', 'password_too_long', 'password_too_weak', 'busy'] as const;

export const passwordEndpoints = {
  'PUT /me/password': {
    summary: 'Change your password, end your other sessions and get a new token',
    body: z.strictObject({ currentPassword: PasswordAttempt, newPassword: NewPassword }),
    errors: [
      ...newPasswordErrors,
      'password_unchanged',
      'wrong_password',
      'initial_password_expired',
      'too_many_attempts',
      'changed_meanwhile',
    ],
  },
  'POST /users/:id/password-reset': {
    summary: 'Give an account a new initial password',
    response: InitialPassword,
    errors: ['changed_meanwhile', 'busy'],
  },
  'POST /users/:id/invitation': {
    summary: 'Mail a link that sets the password of an account',
    body: z.strictObject({
      expectedEmail: upTo(254).optional().describe('The address that the person saw; nothing is sent to any other'),
      askBirthDate: z
        .boolean()
        .optional()
        .describe("From now on, this account's links work only with its owner's date of birth"),
    }),
    status: 202,
    errors: ['address_not_theirs', 'changed_meanwhile'],
  },
  'POST /password-links': {
    summary: 'Ask for a link to `/reset-password#TOKEN` by mail; the answer is the same for every login',
    body: z.strictObject({
      login: LoginAttempt.describe('Or an e-mail address, which gets a link for each of its accounts'),
    }),
    status: 202,
  },
  'POST /password-links/redeem': {
    summary: 'Set a password with the token of a link; this signs nobody in',
    body: z.strictObject({ token: upTo(100), newPassword: NewPassword, birthDate: DayInput.optional() }),
    response: z.object({ login: z.string() }),
    errors: [...newPasswordErrors, 'link_invalid', 'birth_date_needed', 'too_many_attempts'],
  },
} as const satisfies Endpoints;

export const passwordAuditActions = {
  'password.reset_at_desk': opensRecord,
  'password.reset_by_link': opensRecord,
  'password.invited': opensRecord,
  'password.changed': trailOnly,
  'password.reset_requested': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof passwordEndpoints> {}
  interface AuditActions extends Readonly<typeof passwordAuditActions> {}
}
