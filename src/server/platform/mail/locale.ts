import type { Language } from '../../../contract/languages.ts';
import type { Platform } from '../platform.ts';

export const languageOf = ({ config }: Platform, person: { language: Language | null }) =>
  person.language ?? config.CLINIC_LANGUAGE;

// Making a format takes far longer than using one.
const formats = new Map<string, Intl.DateTimeFormat>();

/** In the clinic's zone: "Monday, 22 March 2027 at 09:00". */
export function formatTime({ config }: Platform, language: Language, time: number) {
  const timeZone = config.CLINIC_TIME_ZONE;
  const key = `${language} ${timeZone}`;
  const format =
    formats.get(key) ??
    new Intl.DateTimeFormat({ en: 'en-GB', pl: 'pl' }[language], { dateStyle: 'full', timeStyle: 'short', timeZone });
  formats.set(key, format);
  return format.format(time);
}
