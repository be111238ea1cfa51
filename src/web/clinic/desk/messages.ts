import type { Rebooking } from '../../../contract/clinic/desk.ts';
import { messagesHook } from '../../kit/i18n/language.ts';
import { pluralEn, pluralPl } from '../../kit/i18n/plural.ts';

const en = {
  desk: 'Desk',
  find: 'Find a patient',
  newPatient: 'New patient',
  start: 'Who is calling?',
  startText:
    'Type part of a name, a PESEL, a phone number, a date of birth, an e-mail address or a visit’s number, and press Enter.',
  firstFree: 'First free times',
  upcoming: 'Upcoming visits',
  noUpcoming: 'This patient has no upcoming visits.',
  book: 'Book a visit',
  move: 'Move',
  moveTitle: 'Move the visit',
  nothingToMove: 'That visit has been cancelled or is over, so it cannot be moved.',
  revealDoctor: 'Show doctor (logged)',
  booked: (when: string) => `Booked: ${when}.`,
  moved: (when: string) => `Moved to: ${when}.`,
  rebookings: 'Visits to rebook',
  rebookingsLead: 'Leave, closures and changed hours never cancel a visit. Call each patient and agree on a new time.',
  toRebook: (count: number) => pluralEn(count, '# visit needs another time', '# visits need another time'),
  openRebookings: 'Open the list',
  revealLead: 'The list shows patients with their doctors. Each of them will see in their access log that you looked.',
  reveal: 'Show the list (logged)',
  nothingToRebook: 'Every visit can go ahead as booked',
  noPhone: 'No phone number',
  causes: {
    leave: 'Doctor on leave',
    closure: 'Clinic closed',
    hours: 'Hours changed',
    doctor_left: 'Doctor has left',
  } satisfies Record<Rebooking['cause'], string>,
};

const pl: typeof en = {
  desk: 'Pacjenci',
  find: 'Znajdź pacjenta',
  newPatient: 'Nowy pacjent',
  start: 'Kto dzwoni?',
  startText:
    'Wpisz część nazwiska, PESEL, numer telefonu, datę urodzenia, adres e-mail lub numer wizyty i naciśnij Enter.',
  firstFree: 'Najbliższe wolne terminy',
  upcoming: 'Zaplanowane wizyty',
  noUpcoming: 'Ten pacjent nie ma zaplanowanych wizyt.',
  book: 'Umów wizytę',
  move: 'Przełóż',
  moveTitle: 'Przełóż wizytę',
  nothingToMove: 'Ta wizyta została odwołana lub już się odbyła, więc nie można jej przełożyć.',
  revealDoctor: 'Pokaż lekarza (wgląd zapisywany)',
  booked: (when) => `Umówiono: ${when}.`,
  moved: (when) => `Przełożono na: ${when}.`,
  rebookings: 'Wizyty do przełożenia',
  rebookingsLead:
    'Ani urlop, ani dni wolne, ani zmiana grafiku nie odwołują wizyt. Zadzwoń do każdego pacjenta i ustal nowy termin.',
  toRebook: (count) => `${pluralPl(count, '# wizyta wymaga', '# wizyty wymagają', '# wizyt wymaga')} nowego terminu`,
  openRebookings: 'Otwórz listę',
  revealLead:
    'Lista pokazuje pacjentów razem z ich lekarzami. Każdy z nich zobaczy Twój wgląd w swojej historii dostępu.',
  reveal: 'Pokaż listę (wgląd zapisywany)',
  nothingToRebook: 'Wszystkie wizyty mogą się odbyć zgodnie z planem',
  noPhone: 'Brak numeru telefonu',
  causes: {
    leave: 'Urlop lekarza',
    closure: 'Przychodnia nieczynna',
    hours: 'Zmiana grafiku',
    doctor_left: 'Lekarz już nie przyjmuje',
  },
};

export const useMessages = messagesHook({ en, pl });
