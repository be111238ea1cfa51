import type { Language } from '../../../contract/languages.ts';
import { dayOf, daysBetween, timeOf, today } from './days.ts';
import { locales, messagesHook } from './language.ts';

const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** Functions named for a day take a `YYYY-MM-DD`; the others take an instant and show it in the site's zone. */
function formatsOf(language: Language) {
  const locale = locales[language];
  const formatter = (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' });
  const dayAs = (options: Intl.DateTimeFormatOptions) => {
    let format: Intl.DateTimeFormat | undefined;
    return (day: string) => {
      format ??= formatter(options);
      return format.format(new Date(day));
    };
  };
  const day = dayAs({ dateStyle: 'long' });
  const shortDay = dayAs({ dateStyle: 'medium' });
  const dayThisYear = dayAs({ weekday: 'long', day: 'numeric', month: 'long' });
  const dayOfAnyYear = dayAs({ dateStyle: 'full' });
  const briefDay = dayAs({ weekday: 'short', day: 'numeric', month: 'short' });
  const weekday = dayAs({ weekday: 'long' });
  const dayInSentence = (date: string) =>
    date.slice(0, 4) === today().slice(0, 4) ? dayThisYear(date) : dayOfAnyYear(date);
  const fullDay = (date: string) => capitalised(dayInSentence(date));
  const relativeDay = (date: string) =>
    new Intl.RelativeTimeFormat(locale, { numeric: 'auto' }).format(daysBetween(today(), date), 'day');
  const nearDay = (date: string) => (Math.abs(daysBetween(today(), date)) <= 1 ? relativeDay(date) : briefDay(date));

  return {
    day,
    fullDay,
    relativeDay,
    weekday: (date: string) => capitalised(weekday(date)),
    shortWeekday: dayAs({ weekday: 'short' }),
    dayOfMonth: dayAs({ day: 'numeric' }),
    shortMonth: dayAs({ month: 'short' }),
    dayRange: (from: string, to: string) => formatter({ dateStyle: 'long' }).formatRange(new Date(from), new Date(to)),
    time: timeOf,
    timeRange: ({ start, end }: { start: string; end: string }) =>
      `${timeOf(start)}–${timeOf(end).replace('00:00', '24:00')}`,
    moment: (instant: string) => `${shortDay(dayOf(instant))}, ${timeOf(instant)}`,
    fullMoment: (instant: string) => `${fullDay(dayOf(instant))}, ${timeOf(instant)}`,
    momentInSentence: (instant: string) => `${dayInSentence(dayOf(instant))}, ${timeOf(instant)}`,
    nearMoment: (instant: string) => `${nearDay(dayOf(instant))}, ${timeOf(instant)}`,
    duration: (minutes: number) =>
      minutes < 90
        ? `${minutes}\u00a0min`
        : `${Math.floor(minutes / 60)}\u00a0${language === 'pl' ? 'godz.' : 'h'}${minutes % 60 ? ` ${minutes % 60}\u00a0min` : ''}`,
    number: (value: number) => value.toLocaleString(locale),
  };
}

export const useFormat = messagesHook({ en: formatsOf('en'), pl: formatsOf('pl') });
