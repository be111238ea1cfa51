import type { z } from 'zod';
import { type FieldCode, fieldCodes } from '../../../contract/errors.ts';
import { ApiError, invalidFields } from '../api-error.ts';

const reportedFields = 20;

function codeFor(issue: z.core.$ZodIssue): FieldCode {
  const named = fieldCodes.find((code) => code === issue.message);
  if (issue.code === 'invalid_type' && issue.input === undefined) return 'required';
  return named ?? (issue.code === 'too_big' || issue.code === 'too_small' ? issue.code : 'invalid');
}

function fieldErrorsOf(error: z.ZodError) {
  const fieldAt = (path: PropertyKey[]) => path.join('.').slice(0, 100) || 'body';
  return error.issues.flatMap((issue): { field: string; code: FieldCode }[] =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => ({ field: fieldAt([...issue.path, key]), code: 'unknown_field' }))
      : [{ field: fieldAt(issue.path), code: codeFor(issue) }],
  );
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(input, { reportInput: true });
  if (error) throw invalidFields(fieldErrorsOf(error).slice(0, reportedFields));
  return data;
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** Broken UTF-8 is refused, since repairing it would store a text that nobody wrote. */
export function parseJson(bytes: Buffer): unknown {
  try {
    return bytes.length === 0 ? undefined : JSON.parse(strictUtf8.decode(bytes));
  } catch {
    throw new ApiError('malformed_request', { detail: 'The body is not JSON in UTF-8' });
  }
}
