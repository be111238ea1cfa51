import {
  type ErrorCode,
  errorCodes,
  type FieldCode,
  type Problem,
  type ProblemDetails,
} from '../../contract/errors.ts';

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
