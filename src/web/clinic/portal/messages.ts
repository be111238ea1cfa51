import { messagesHook } from '../../kit/i18n/language.ts';
import { usePatient } from '../people/use-patient.ts';

const en = {
  home: 'Home',
  greeting: (name: string) => `Hello, ${name}`,
  nextVisit: 'Your next visit',
  stillOpen: 'Today’s video visit can still be joined',
  allVisits: 'All your visits',
  nothingBooked: 'You have no visit booked.',
  book: 'Book a visit',
  bookLead: 'Choose a specialty or a doctor.',
  visits: 'Your visits',
  visit: 'Visit',
  upcoming: 'Upcoming',
  noUpcoming: 'No upcoming visits',
  past: 'Past and cancelled',
  noPast: 'Nothing here yet',
  noPastText: 'After a visit you will find it here, with the doctor’s note.',
  justBooked: 'Your visit is booked',
  justMoved: 'Your visit has been moved',
  mailSent: 'A confirmation is on its way to your e-mail.',
  toVideo: 'Open the video visit',
  note: 'Doctor’s note',
  waitsForEarlier: 'You are on the waiting list for an earlier time.',
  laterNeedsTime: 'One of your later visits needs another time.',
};

const pl: typeof en = {
  home: 'Start',
  greeting: () => 'Dzień dobry',
  nextVisit: 'Twoja najbliższa wizyta',
  stillOpen: 'Nadal można dołączyć do dzisiejszej wizyty wideo',
  allVisits: 'Wszystkie wizyty',
  nothingBooked: 'Nie masz umówionej wizyty.',
  book: 'Umów wizytę',
  bookLead: 'Wybierz specjalizację lub lekarza.',
  visits: 'Twoje wizyty',
  visit: 'Wizyta',
  upcoming: 'Zaplanowane',
  noUpcoming: 'Brak zaplanowanych wizyt',
  past: 'Minione i odwołane',
  noPast: 'Na razie nic tu nie ma',
  noPastText: 'Po wizycie znajdziesz ją tutaj razem z notatką lekarza.',
  justBooked: 'Wizyta jest umówiona',
  justMoved: 'Wizyta została przełożona',
  mailSent: 'Potwierdzenie wysyłamy na Twój adres e-mail.',
  toVideo: 'Otwórz wizytę wideo',
  note: 'Notatka lekarza',
  waitsForEarlier: 'Czekasz na liście na wcześniejszy termin.',
  laterNeedsTime: 'Jedna z Twoich późniejszych wizyt wymaga nowego terminu.',
};

const useOwn = messagesHook({ en, pl });

const useDependants = messagesHook<typeof en>({
  en: {
    ...en,
    nextVisit: 'Their next visit',
    allVisits: 'All their visits',
    nothingBooked: 'They have no visit booked.',
    visits: 'Their visits',
    justBooked: 'The visit is booked',
    justMoved: 'The visit has been moved',
  },
  pl: {
    ...pl,
    nextVisit: 'Najbliższa wizyta',
    nothingBooked: 'Ta osoba nie ma umówionej wizyty.',
    visits: 'Wizyty tej osoby',
  },
});

export function useMessages() {
  const [own, dependants] = [useOwn(), useDependants()];
  return usePatient().isDependant ? dependants : own;
}
