import { messagesHook } from '../i18n/language.ts';

const en = {
  audit: 'Audit trail',
  lead: 'Every sign-in, refusal and use of patients’ data, with no medical content.',
  export: 'Export as CSV',
  when: 'When',
  action: 'Action',
  everyAction: 'Every action',
  role: 'Role',
  everyRole: 'Every role',
  from: 'From',
  to: 'To',
  actor: 'Done by',
  subject: 'About',
  address: 'Address',
  onePerson: 'one person',
  removeFilter: 'Remove this filter',
  nobody: 'Not signed in, or a command',
  noEntries: 'No entries match',
  noEntriesText: 'Try a longer period or fewer filters.',
  reveal: {
    title: 'Show which patient this was?',
    text: 'It tells you who is seeing this doctor. The patient will see in their access log that you looked.',
    confirm: 'Show (logged)',
  },
};

const pl: typeof en = {
  audit: 'Dziennik audytu',
  lead: 'Każde logowanie, odmowa i użycie danych pacjentów, bez treści medycznych.',
  export: 'Eksportuj do CSV',
  when: 'Kiedy',
  action: 'Działanie',
  everyAction: 'Wszystkie działania',
  role: 'Rola',
  everyRole: 'Wszystkie role',
  from: 'Od',
  to: 'Do',
  actor: 'Kto',
  subject: 'Kogo dotyczy',
  address: 'Adres',
  onePerson: 'wybrana osoba',
  removeFilter: 'Usuń ten filtr',
  nobody: 'Osoba niezalogowana lub polecenie',
  noEntries: 'Brak pasujących wpisów',
  noEntriesText: 'Wybierz dłuższy okres lub mniej filtrów.',
  reveal: {
    title: 'Pokazać, którego pacjenta to dotyczy?',
    text: 'Dowiesz się, kto leczy się u tego lekarza. Pacjent zobaczy Twój wgląd w swojej historii dostępu.',
    confirm: 'Pokaż (wgląd zapisywany)',
  },
};

export const useMessages = messagesHook({ en, pl });
