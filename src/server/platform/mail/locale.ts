import type { Language } from '../../../contract/languages.ts';
import type { Platform } from '../platform.ts';

export const languageOf = ({ config }: Platform, person: { language: Language | null }) =>
  person.language ?? config.CLINIC_LANGUAGE;

// Making a format takes far longer than using one.
const formats = new Map<string, Intl.DateTimeFormat>();

const formatter =
  (style: string, options: Intl.DateTimeFormatOptions) =>
  ({ config }: Platform, language: Language, time: number) => {
    const timeZone = config.CLINIC_TIME_ZONE;
    const key = `${style} ${language} ${timeZone}`;
    const format =
      formats.get(key) ?? new Intl.DateTimeFormat({ en: 'en-GB', pl: 'pl' }[language], { ...options, timeZone });
    formats.set(key, format);
    return format.format(time);
  };

/** In the clinic's zone: "Monday, 22 March 2027 at 09:00". */
export const formatTime = formatter('long', { dateStyle: 'full', timeStyle: 'short' });

/** The same for a text message: "Mon 22 Mar, 09:00". */
export const formatShortTime = formatter('short', {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  hour: '2-digit',
  minute: '2-digit',
});
