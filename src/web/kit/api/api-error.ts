import type { ErrorCode, FieldCode, Problem } from '../../../contract/errors.ts';

/** The server's codes, and one for when it gave no response. */
export type FailureCode = ErrorCode | 'unreachable';

export class ApiError extends Error {
  readonly code: FailureCode;
  readonly details: Partial<Problem>;

  constructor(code: FailureCode, details: Partial<Problem> = {}) {
    super(code);
    this.code = code;
    this.details = details;
  }
}

export const failedWith = <Code extends FailureCode>(
  error: unknown,
  ...codes: Code[]
): error is ApiError & { code: Code } => error instanceof ApiError && codes.some((code) => code === error.code);

/** Lets a form refuse a value in the same way as the server would. */
export const invalidField = (field: string, code: FieldCode) =>
  new ApiError('invalid_input', { errors: [{ field, code }] });
