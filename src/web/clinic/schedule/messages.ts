import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  today: 'Today',
  visits: 'Visits',
  waiting: 'Waiting',
  stillToCome: 'Still to come',
  freeSlots: 'Free slots',
  now: 'Now',
  noVisits: 'No visits today',
  noVisitsText: 'New bookings appear here by themselves.',
  hasArrived: (names: string) => `Arrived: ${names}.`,
  calendar: 'Calendar',
  previousWeek: 'Previous week',
  nextWeek: 'Next week',
  thisWeek: 'This week',
  free: 'Free',
  nothing: 'Nothing planned',
  off: { leave: 'Leave', closure: 'Closed', holiday: 'Holiday' },
  pastVisits: 'Past visits',
  pastVisitsLead: 'Open one to read its note, or to write or correct it.',
  noPastVisits: 'No past visits yet',
};

const pl: typeof en = {
  today: 'Dzisiaj',
  visits: 'Wizyty',
  waiting: 'W poczekalni',
  stillToCome: 'Pozostało',
  freeSlots: 'Wolne terminy',
  now: 'Teraz',
  noVisits: 'Dzisiaj nie ma wizyt',
  noVisitsText: 'Nowe rezerwacje pojawią się tu automatycznie.',
  hasArrived: (names) => `Na miejscu: ${names}.`,
  calendar: 'Kalendarz',
  previousWeek: 'Poprzedni tydzień',
  nextWeek: 'Następny tydzień',
  thisWeek: 'Ten tydzień',
  free: 'Wolny',
  nothing: 'Nic nie zaplanowano',
  off: { leave: 'Urlop', closure: 'Nieczynne', holiday: 'Święto' },
  pastVisits: 'Minione wizyty',
  pastVisitsLead: 'Otwórz wizytę, aby przeczytać, napisać lub skorygować notatkę.',
  noPastVisits: 'Nie ma jeszcze minionych wizyt',
};

export const useMessages = messagesHook({ en, pl });
