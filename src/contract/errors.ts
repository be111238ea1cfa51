import type { z } from 'zod';
import { domainErrors, domainFieldCodes } from './domain/errors.ts';
import type { problemDetails } from './domain/fields.ts';
import type { Role } from './domain/roles.ts';

/** Every error the API gives, with its status and title. Codes are stable; titles may change. */
export const errorCodes = {
  invalid_input: [400, 'The request has invalid fields'],
  malformed_request: [400, 'The request could not be read'],
  password_too_short: [400, 'The password has fewer than 12 characters'],
  password_too_long: [400, 'The password has more than 128 characters'],
  password_too_weak: [400, 'The password is too easy to guess'],
  password_unchanged: [400, 'The new password is the same as the current one'],
  link_invalid: [400, 'The link has expired or has been used'],
  birth_date_needed: [400, 'Give the date of birth of the owner of the account'],
  logo_unreadable: [400, 'The file is not a PNG, JPEG or WebP image'],
  factor_rejected: [400, 'The new second factor could not be confirmed'],

  not_signed_in: [401, 'Sign in first'],
  session_ended: [401, 'The session has ended'],
  token_expired: [401, 'The token has expired'],
  token_replaced: [401, 'The token has been replaced by a newer one'],
  proof_required: [401, 'Sign the challenge with the device key'],
  proof_failed: [401, 'The request does not prove the key of its session'],
  proof_spent: [401, 'This very request has come before, and may have been carried out'],
  proof_stale: [401, 'The time in the proof is not the time of the server'],
  session_locked: [401, 'Unlock the session first'],
  invalid_credentials: [401, 'The login or the password is wrong'],
  initial_password_expired: [401, 'The initial password has expired'],
  second_factor_required: [401, 'A second factor is required'],
  sso_failed: [401, 'The sign-in at the identity provider has failed or lapsed'],
  sso_not_linked: [401, 'No account is linked to this identity'],
  invalid_code: [401, 'The code is wrong or has been used'],

  forbidden: [403, 'This role may not do that'],
  role_not_held: [403, 'The account does not have this role'],
  session_key_required: [403, 'This role signs in only with a `sessionKey`'],
  wrong_password: [403, 'The current password is wrong'],
  cross_origin: [403, 'Requests from other origins are refused'],
  address_blocked: [403, 'This network address is not allowed'],
  password_change_required: [403, 'Change the initial password first'],
  second_factor_setup_required: [403, 'Set up a second factor first'],
  recent_sign_in_required: [403, 'Confirm your identity first'],
  confirmation_pending: [403, 'Another member of staff has to confirm this access first'],
  not_independent: [403, 'Someone who had no part in giving this access has to confirm it'],

  not_found: [404, 'There is no such resource'],
  request_timeout: [408, 'The request arrived too slowly'],

  role_required: [409, 'Choose one of the roles of the account'],
  changed_meanwhile: [409, 'Someone else has just changed this'],
  login_taken: [409, 'Another account has this login'],
  last_admin: [409, 'The last administrator cannot be removed'],
  account_inactive: [409, 'The account is deactivated'],
  account_tampered: [409, 'The account has been altered in the database'],
  nothing_to_confirm: [409, 'The account awaits no confirmation'],
  address_not_theirs: [409, 'A link would reach someone else, who acts for this person'],
  email_missing: [409, 'The account has no e-mail address'],
  sso_taken: [409, 'Another account is linked to this identity'],
  factor_exists: [409, 'This second factor is already set up'],
  factor_missing: [409, 'The account has no second factor'],
  last_factor: [409, 'A role of this account needs a second factor'],
  set_by_operator: [409, 'Only the host can change this setting'],
  would_lock_out: [409, 'This would shut out your own address'],

  too_large: [413, 'The request is too large'],
  unsupported_media_type: [415, 'This content type is not accepted'],
  too_many_attempts: [429, 'Too many failed attempts'],
  rate_limited: [429, 'Too many requests'],
  internal_error: [500, 'The server failed'],
  busy: [503, 'The server is busy'],
  provider_unavailable: [503, 'The identity provider cannot be reached'],
  unavailable: [503, 'The database cannot be reached or written'],

  ...domainErrors,
} as const satisfies Record<string, readonly [status: number, title: string]>;

export type ErrorCode = keyof typeof errorCodes;

/** Why one field of an `invalid_input` is wrong. */
export const fieldCodes = [
  'required',
  'invalid',
  'unknown_field',
  'too_small',
  'too_big',
  'invalid_login',
  'invalid_email',
  'invalid_phone',
  'invalid_date',
  'invalid_address_range',
  'in_the_past',
  'in_the_future',
  'not_after_start',
  ...domainFieldCodes,
] as const;
export type FieldCode = (typeof fieldCodes)[number];

export const weaknesses = ['common', 'pattern', 'personal'] as const;
export type Weakness = (typeof weaknesses)[number];

export const secondFactorMethods = ['totp', 'passkey', 'recovery_code'] as const;

type DomainDetails = { [Name in keyof typeof problemDetails]?: z.output<(typeof problemDetails)[Name]> };

/** What some errors add to the standard members. */
export interface ProblemDetails extends DomainDetails {
  detail?: string;
  errors?: { field: string; code: FieldCode }[];
  roles?: Role[];
  methods?: (typeof secondFactorMethods)[number][];
  challenge?: string;
  weakness?: Weakness;
  /** Why a file was refused, and where if that is known. */
  cause?: string;
  row?: number;
  /** Seconds, as in the `Retry-After` header. */
  retryAfter?: number;
}

/** RFC 9457. */
export interface Problem extends ProblemDetails {
  type: string;
  title: string;
  status: number;
  code: ErrorCode;
}
