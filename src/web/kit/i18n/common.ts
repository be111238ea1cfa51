import { operator, words } from '../../domain/words.ts';
import { messagesHook } from './language.ts';

const en = {
  roles: words.en.roles,
  save: 'Save',
  saved: 'Saved.',
  cancel: 'Cancel',
  close: 'Close',
  back: 'Back',
  done: 'Done',
  remove: 'Remove',
  edit: 'Edit',
  more: 'More',
  print: 'Print',
  optional: 'optional',
  dateFlaws: {
    date: 'Enter a whole date that exists, such as 05.01.2027.',
    year: 'Enter all four digits of the year.',
    time: 'Enter a time from 00:00 to 23:59.',
  },
  notGiven: 'Not given',
  loading: 'Loading…',
  showMore: 'Show more',
  tryAgain: 'Try again',
  couldNotLoad: 'This could not be loaded',
  showPassword: 'Show password',
  signOut: 'Sign out',
  login: 'Login',
  password: 'Password',
  siteTime: (zone: string) => `Times are ${operator.en.name}’s (${zone}), not your device’s.`,
};

const pl: typeof en = {
  roles: words.pl.roles,
  save: 'Zapisz',
  saved: 'Zapisano.',
  cancel: 'Anuluj',
  close: 'Zamknij',
  back: 'Wróć',
  done: 'Gotowe',
  remove: 'Usuń',
  edit: 'Edytuj',
  more: 'Więcej',
  print: 'Drukuj',
  optional: 'opcjonalnie',
  dateFlaws: {
    date: 'Wpisz pełną, istniejącą datę, na przykład 05.01.2027.',
    year: 'Wpisz wszystkie cztery cyfry roku.',
    time: 'Wpisz godzinę od 00:00 do 23:59.',
  },
  notGiven: 'Nie podano',
  loading: 'Wczytywanie…',
  showMore: 'Pokaż więcej',
  tryAgain: 'Spróbuj ponownie',
  couldNotLoad: 'Nie udało się wczytać danych',
  showPassword: 'Pokaż hasło',
  signOut: 'Wyloguj się',
  login: 'Login',
  password: 'Hasło',
  siteTime: (zone) => `Godziny podajemy według czasu ${operator.pl.genitive} (${zone}), a nie Twojego urządzenia.`,
};

/** Words that the kit and most features need. */
export const useCommon = messagesHook({ en, pl });

export const useDomainWords = messagesHook(words);
