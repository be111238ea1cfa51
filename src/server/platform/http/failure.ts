import type { ErrorCode } from '../../../contract/errors.ts';
import { ApiError } from '../api-error.ts';
import { isOutage } from '../db/errors.ts';
import { codeOf } from '../operator-error.ts';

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
