import { z } from 'zod';
import type { FieldCode } from './errors.ts';
import { limits } from './limits.ts';

/** Makes a failed check report this code for its field. */
export const as = (code: FieldCode) => ({ error: code });

// Zod runs every check of a field unless one aborts, and normalising a long run of combining marks takes seconds.
// So each string begins with one of these, and `test/api/core/lengths.test.ts` fails for one that does not.

/** Any string of at most this many characters. */
export const upTo = (maxLength: number) => z.string().max(maxLength, { abort: true });

/** For a format with rules of its own about length: far longer text gets the same code, unread. */
export const unlessLonger = (length: number, code: FieldCode) =>
  z.refine<string>((value) => value.length <= length, { ...as(code), abort: true });

/** Normalising joins at most four characters into one, so a longer text cannot come to fit. */
export const normalized = (form: 'NFC' | 'NFKC', maxLength: number) =>
  z
    .string()
    .trim()
    .max(4 * maxLength, { abort: true })
    .normalize(form);

const shortText = z.string().check(unlessLonger(64, 'invalid'));

/** A short code of a fixed shape, such as an id or a time of day. */
export const shaped = (pattern: RegExp) => shortText.regex(pattern);

export const Id = shaped(/^[\w-]{1,64}$/);

// Answers are written by the server, so their formats are documented and not checked again.
export const Instant = z.string().meta({ format: 'date-time' });
export const Day = z.string().meta({ format: 'date' });

const dateText = z.string(as('invalid_date')).check(unlessLonger(64, 'invalid_date'));

export const InstantInput = dateText
  .check(z.iso.datetime({ offset: true, ...as('invalid_date') }))
  .transform((text, context) => {
    const time = Math.floor(Date.parse(text) / 1000) * 1000;
    if (!(time >= 0 && time < Date.UTC(9000, 0))) context.addIssue({ code: 'custom', message: 'invalid_date' });
    return time;
  });

export const DayInput = dateText
  .check(z.iso.date({ ...as('invalid_date'), abort: true }))
  .refine((day) => day >= '1800' && day < '9000', as('invalid_date'));

/** Any script and any layout. Half a surrogate pair is refused: it cannot be stored as UTF-8. */
export const text = (maxLength: number) =>
  upTo(maxLength).refine((value) => !/\p{Surrogate}/u.test(value), as('invalid'));

/** One trimmed, non-empty line, free of control characters and direction overrides. */
export const line = (maxLength: number) =>
  normalized('NFC', maxLength)
    .min(1, as('required'))
    .max(maxLength)
    .refine((value) => !/[\p{Cc}\p{Surrogate}\u2028-\u202e\u2066-\u2069]/u.test(value), as('invalid'));

export const Flag = shortText.pipe(z.stringbool({ truthy: ['true', '1'], falsy: ['false', '0'] }));

export const paging = {
  cursor: upTo(4000).optional(),
  limit: z.coerce.number<number>().int().min(1).max(limits.pageSize).optional(),
};
export const Paging = z.strictObject(paging);

export const listOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), nextCursor: z.string().nullable() });

export const Person = z.object({ id: z.string(), firstName: z.string(), lastName: z.string() });
