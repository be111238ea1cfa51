import { z } from 'zod';
import type { FieldCode } from './errors.ts';
import { limits } from './limits.ts';
import { roleNames } from './roles.ts';
import { characterCount } from './text.ts';

/** Makes a failed check report this code for its field. */
export const as = (code: FieldCode) => ({ error: code });

export const Id = z.string().regex(/^[\w-]{1,64}$/);
export const RoleName = z.enum(roleNames);

// Answers are written by the server, so their formats are documented and not checked again.
export const Instant = z.string().meta({ format: 'date-time' });
export const Day = z.string().meta({ format: 'date' });

export const InstantInput = z.iso.datetime({ offset: true, ...as('invalid_date') }).transform((text, context) => {
  const time = Math.floor(Date.parse(text) / 1000) * 1000;
  if (!(time >= 0 && time < Date.UTC(9000, 0))) context.addIssue({ code: 'custom', message: 'invalid_date' });
  return time;
});

export const DayInput = z.iso
  .date({ ...as('invalid_date'), abort: true })
  .refine((day) => day >= '1800' && day < '9000', as('invalid_date'));

/** Any script and any layout. Half a surrogate pair is refused: it cannot be stored as UTF-8. */
export const text = (maxLength: number) =>
  z
    .string()
    .refine((value) => value.length <= maxLength || characterCount(value) <= maxLength, as('too_big'))
    .refine((value) => !/\p{Surrogate}/u.test(value), as('invalid'))
    .meta({ maxLength });

/** One trimmed, non-empty line, free of control characters and direction overrides. */
export const line = (maxLength: number) =>
  z
    .string()
    .trim()
    .normalize('NFC')
    .min(1, as('required'))
    .max(maxLength)
    .refine((value) => !/[\p{Cc}\p{Surrogate}\u2028-\u202e\u2066-\u2069]/u.test(value), as('invalid'));

export const Flag = z.stringbool({ truthy: ['true', '1'], falsy: ['false', '0'] });

export const paging = {
  cursor: z.string().max(4000).optional(),
  limit: z.coerce.number<number>().int().min(1).max(limits.pageSize).optional(),
};
export const Paging = z.strictObject(paging);

export const listOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), nextCursor: z.string().nullable() });

export const Person = z.object({ id: z.string(), firstName: z.string(), lastName: z.string() });
