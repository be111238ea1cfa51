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
