import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  progress: (step: number, all: number) => `Step ${step} of ${all}`,
  steps: {
    clinic: {
      title: 'Your clinic',
      lead: 'Patients see this on the page and in messages. You can change all of it later, under Settings.',
    },
    doctor: {
      title: 'A doctor and their hours',
      lead: 'Free times follow from the hours. Breaks, leave and different days can be set later.',
    },
    reception: { title: 'Reception', lead: 'Reception registers patients and runs the calendar, and reads no notes.' },
    rules: { title: 'How you want to work', lead: 'Tick what suits you.' },
    done: { title: 'Your clinic is open', lead: '' },
  },
  next: 'Next',
  skip: 'Skip',
  whoSees: 'Who sees the patients?',
  someoneElse: 'Someone else',
  myself: 'I do, and I work alone',
  someoneElseText: 'The doctor gets an account of their own. You will see a password to hand over.',
  myselfText: 'Your account gets your name, and the roles of doctor and reception. Your login and password stay.',
  alreadyAdded: (names: string) => `Already added: ${names}.`,
  addAnother: 'Add another',
  specialty: 'Specialty',
  days: 'Working days',
  addReception: 'Add someone for reception',
  bookable: 'Visits can now be booked.',
  notBookable: 'No doctor has hours yet, so nothing can be booked.',
  publicAt: 'Give new patients this address:',
  noPrivacyNotice: 'The built-in privacy text does not replace your clinic’s own GDPR notice. Write yours under',
  privacyNoticeAt: 'Settings → New patients → Privacy notice',
  noMailYet: 'No e-mail leaves the clinic yet. Ask whoever runs the server to connect a mail server.',
  chooseRole:
    'Each time you sign in you choose a role: Doctor to write notes, Reception to register patients and answer requests.',
  toOverview: 'See what is left',
  switchRole: 'Sign in with another role',
};

const pl: typeof en = {
  progress: (step, all) => `Krok ${step} z ${all}`,
  steps: {
    clinic: {
      title: 'Twoja przychodnia',
      lead: 'Pacjenci zobaczą to na stronie i w wiadomościach. Wszystko zmienisz później w Ustawieniach.',
    },
    doctor: {
      title: 'Lekarz i godziny przyjęć',
      lead: 'Z godzin powstaną wolne terminy. Przerwy, urlopy i różne godziny w różne dni ustawisz później.',
    },
    reception: {
      title: 'Rejestracja',
      lead: 'Rejestracja zakłada konta pacjentom i prowadzi kalendarz. Nie czyta notatek.',
    },
    rules: { title: 'Jak chcesz pracować', lead: 'Zaznacz to, co Ci odpowiada.' },
    done: { title: 'Przychodnia jest otwarta', lead: '' },
  },
  next: 'Dalej',
  skip: 'Pomiń',
  whoSees: 'Kto przyjmuje pacjentów?',
  someoneElse: 'Ktoś inny',
  myself: 'Ja – pracuję w pojedynkę',
  someoneElseText: 'Lekarz dostanie własne konto. Zobaczysz hasło, które trzeba mu przekazać.',
  myselfText:
    'Twoje konto dostanie Twoje imię i nazwisko oraz role lekarza i rejestracji. Login i hasło się nie zmienią.',
  alreadyAdded: (names) => `Już dodano: ${names}.`,
  addAnother: 'Dodaj kolejną osobę',
  specialty: 'Specjalizacja',
  days: 'Dni przyjęć',
  addReception: 'Dodaj osobę do rejestracji',
  bookable: 'Można już umawiać wizyty.',
  notBookable: 'Żaden lekarz nie ma jeszcze godzin przyjęć, więc nie można umawiać wizyt.',
  publicAt: 'Nowym pacjentom podaj ten adres:',
  noPrivacyNotice:
    'Wbudowany tekst o prywatności nie zastępuje klauzuli RODO Twojej przychodni. Własną wpiszesz tutaj:',
  privacyNoticeAt: 'Ustawienia → Nowi pacjenci → Klauzula informacyjna',
  noMailYet: 'Przychodnia nie wysyła jeszcze e-maili. Poproś osobę, która prowadzi serwer, o podłączenie poczty.',
  chooseRole:
    'Przy każdym logowaniu wybierasz rolę: Lekarz, aby pisać notatki, albo Rejestracja, aby dodawać pacjentów i odpowiadać na prośby.',
  toOverview: 'Zobacz, co zostało',
  switchRole: 'Zaloguj się w innej roli',
};

export const useMessages = messagesHook({ en, pl });
