import { locales } from './language.ts';

const polishRules = new Intl.PluralRules(locales.pl);

/** In each form, `#` stands for the number. */
export const pluralEn = (count: number, one: string, other: string) =>
  (count === 1 ? one : other).replace('#', count.toLocaleString(locales.en));

/** The forms for 1, for 2 to 4 (and 22 to 24), and for 5. */
export function pluralPl(count: number, one: string, few: string, many: string) {
  const forms: Partial<Record<Intl.LDMLPluralRule, string>> = { one, few };
  return (forms[polishRules.select(count)] ?? many).replace('#', count.toLocaleString(locales.pl));
}
