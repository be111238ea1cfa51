import {
  type ErrorCode,
  errorCodes,
  type FieldCode,
  type Problem,
  type ProblemDetails,
} from '../../../contract/errors.ts';
import { isOutage } from '../db/errors.ts';
import { codeOf } from '../operator-error.ts';

/** An answer that is given on purpose. `reason` goes to the log alone, where it may say more than the code. */
export class ApiError extends Error {
  readonly code: ErrorCode;
  readonly details: ProblemDetails;
  readonly reason: string | undefined;

  constructor(code: ErrorCode, { reason, ...details }: ProblemDetails & { reason?: string } = {}) {
    super(code);
    this.code = code;
    this.details = details;
    this.reason = reason;
  }

  get status() {
    return errorCodes[this.code][0];
  }

  get problem(): Problem {
    const [status, title] = errorCodes[this.code];
    return { type: `urn:virtual-clinic:error:${this.code}`, title, status, code: this.code, ...this.details };
  }
}

export const invalidFields = (errors: { field: string; code: FieldCode }[]) =>
  new ApiError('invalid_input', { errors, detail: errors.map(({ field, code }) => `${field}: ${code}`).join('; ') });

export const invalidField = (field: string, code: FieldCode) => invalidFields([{ field, code }]);

const frameworkErrors: Record<string, ErrorCode> = {
  FST_ERR_CTP_BODY_TOO_LARGE: 'too_large',
  FST_ERR_CTP_INVALID_MEDIA_TYPE: 'unsupported_media_type',
  FST_ERR_MAX_PARAM_LENGTH: 'not_found',
};

/** What the caller is told of any failure. Nothing of an unexpected one gets out. */
export function toApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  if (isOutage(error)) return new ApiError('unavailable', { retryAfter: 5 });
  const byCaller = error instanceof Error && 'statusCode' in error && Number(error.statusCode) < 500;
  return new ApiError(frameworkErrors[codeOf(error)] ?? (byCaller ? 'malformed_request' : 'internal_error'));
}
