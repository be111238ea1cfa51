import { z } from 'zod';
import { parseRange } from '../ip-ranges.ts';

// Each `error` completes the sentence "Set NAME to …".
export const whole = (min: number, max: number) => {
  const error = `a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
};
export const amount = (min: number, max: number) => {
  const error = `a number from ${min} to ${max}`;
  return z.coerce.number({ error }).min(min, { error }).max(max, { error });
};
export const yesOrNo = z.stringbool({ error: 'true or false' });
export const matching = (pattern: RegExp, error: string) => z.string().regex(pattern, { error });
export const oneOf = <const Values extends readonly string[]>(values: Values) =>
  z.enum(values, { error: `one of ${values.join(', ')}` });
export const url = (error: string, accepts: (url: URL) => boolean) =>
  z
    .string()
    .refine((text) => URL.canParse(text) && !/%(?![\da-f]{2})/i.test(text) && accepts(new URL(text)), { error });
export const separatedList = <Item>(error: string, parse: (text: string) => Item | undefined) =>
  z.string().transform((text, context) =>
    (text === 'none' ? [] : text.split(/[\s,]+/).filter(Boolean)).flatMap((entry) => {
      const item = parse(entry);
      if (item === undefined) context.addIssue({ code: 'custom', message: `${error} ("${entry}" is not one)` });
      return item === undefined ? [] : [item];
    }),
  );
export const ranges = separatedList('addresses or CIDR ranges separated by commas', parseRange).prefault('');
export const oneLine = matching(/^[^\p{Cc}]{1,200}$/u, 'one line of at most 200 characters');
