import type { FieldCode, Weakness } from '../../../contract/errors.ts';
import { limits } from '../../../contract/limits.ts';
import { operator, words } from '../../domain/words.ts';
import type { FailureCode } from '../api/api-error.ts';
import { pluralEn } from './plural.ts';

const failures: Record<FailureCode, string> = {
  unreachable: `There is no connection to ${operator.en.name}. Check your internet and try again.`,
  invalid_input: 'Some of the details are not right. Check them and try again.',
  malformed_request: 'The request could not be read. Reload the page and try again.',
  password_too_short: `Use at least ${limits.passwordMinLength} characters.`,
  password_too_long: `Use at most ${limits.passwordMaxLength} characters.`,
  password_too_weak: 'This password is too easy to guess. Try a few unrelated words.',
  password_unchanged: 'Choose a password that differs from your current one.',
  link_invalid: 'This link has expired or has been used. Ask for a new one.',
  birth_date_needed: 'Enter the date of birth of the person whose account this is, as we have it.',
  logo_unreadable: 'Choose a PNG, JPEG or WebP image.',
  set_by_operator: 'Only whoever runs the server can change this.',
  factor_rejected: 'That could not be confirmed. Please try again.',
  not_signed_in: 'Please sign in first.',
  session_ended: 'Your session has ended. Please sign in again.',
  token_expired: 'Your session could not be renewed. Reload the page.',
  token_replaced: 'Your session was renewed in another window. Please try again.',
  proof_required: 'This browser could not prove that the session is its own. Please sign in again.',
  proof_failed: 'This browser could not prove that the session is its own. Please sign in again.',
  proof_spent: 'The connection was interrupted. Check whether it was saved.',
  proof_stale: 'The connection was too slow. Please try again.',
  session_locked: 'Unlock the screen first.',
  session_key_required: 'Reload the page and sign in again.',
  sso_failed: 'The sign-in with your work account was not completed. Please try again.',
  sso_not_linked:
    'This work account is not linked here. Sign in with your password, and link it under “Password and sign-in”.',
  sso_taken: 'This work account is linked to someone else.',
  provider_unavailable: 'Work accounts cannot be reached. Your password still works.',
  confirmation_pending: 'This opens once a second person has confirmed your access.',
  not_independent: 'Someone else has to confirm this.',
  nothing_to_confirm: 'This has been confirmed already.',
  account_tampered: 'This account was altered in the database. Tell whoever runs the server.',
  invalid_credentials: 'These sign-in details are not right. Check them and try again.',
  initial_password_expired: `This initial password has expired. Ask ${operator.en.name} for a new one.`,
  second_factor_required: 'Enter the code from your authenticator app, or a recovery code.',
  invalid_code: 'This code is wrong or has been used. Try the next one.',
  forbidden: 'Your current role does not allow this.',
  role_not_held: 'Your account does not have this role.',
  wrong_password: 'This is not your current password.',
  cross_origin: `This request came from another site, so it was refused. Open ${operator.en.name} at its own address.`,
  address_blocked: `${operator.en.subject} does not allow this from your network. Contact its administrator.`,
  password_change_required: 'Change your initial password first.',
  second_factor_setup_required: 'Set up two-step sign-in first.',
  recent_sign_in_required: 'Nothing was done. To go on, confirm that it is you.',
  not_found: 'This does not exist, or you have no access to it.',
  request_timeout: 'The connection was too slow. Please try again.',
  role_required: 'Choose the role to sign in with.',
  changed_meanwhile: 'This has changed in the meantime, so nothing was done. Check it and try again.',
  login_taken: 'Another account has this login.',
  last_admin: `${operator.en.subject} must keep at least one administrator.`,
  account_inactive: 'This account is deactivated. An administrator can turn it back on.',
  address_not_theirs:
    'No link was sent: it would reach someone who acts for this person. From 16 they can have one, at an address of their own.',
  email_missing: 'This account has no e-mail address. Add one first.',
  factor_exists: 'This method is already set up.',
  factor_missing: 'Two-step sign-in is not set up on this account.',
  last_factor: 'Your role requires two-step sign-in. Add another method before removing this one.',
  would_lock_out: 'This would shut out the address that you are using now, so nothing was changed.',
  too_large: 'This is too large to send.',
  unsupported_media_type: 'This kind of file is not accepted.',
  too_many_attempts: 'There have been too many failed attempts.',
  rate_limited: 'There have been too many requests.',
  internal_error: 'Something went wrong on our side. Please try again.',
  busy: `${operator.en.subject}’s server is busy.`,
  unavailable: `${operator.en.subject}’s records are unavailable for the moment. Please try again shortly.`,
  ...words.en.failures,
};

const fields: Record<FieldCode, string> = {
  required: 'Fill this in.',
  invalid: 'This value is not right.',
  unknown_field: 'This detail is not accepted here.',
  too_small: 'This is too short or too small.',
  too_big: 'This is too long or too large.',
  invalid_login: 'Use letters, digits and . _ @ + - with no spaces.',
  invalid_email: 'Enter an address such as anna@example.com.',
  invalid_phone: 'Enter a number such as 500 000 001.',
  invalid_date: 'Enter a real date, such as 01.03.1990.',
  invalid_address_range: 'Enter an address or a range, such as 203.0.113.0/24.',
  in_the_past: 'This is in the past.',
  in_the_future: 'This is in the future.',
  not_after_start: 'The end must come after the start.',
  ...words.en.fields,
};

const weaknesses: Record<Weakness, string> = {
  common: 'This password is too common. Try a few unrelated words.',
  pattern: 'This password follows a pattern that is easy to guess. Try a few unrelated words.',
  personal: `This password leans on your own details or ${operator.en.name}’s name. Try a few unrelated words.`,
};

export const en = {
  failures,
  fields,
  weaknesses,
  unexpected: 'Something went wrong. Reload the page and try again.',
  passkeyFailed: 'The passkey was not used. Try again, or choose another method.',
  retryIn(seconds: number) {
    if (seconds < 60) return `Try again in ${pluralEn(seconds, '# second', '# seconds')}.`;
    if (seconds < 7200) return `Try again in ${pluralEn(Math.ceil(seconds / 60), '# minute', '# minutes')}.`;
    return `Try again in ${pluralEn(Math.ceil(seconds / 3600), '# hour', '# hours')}.`;
  },
};
