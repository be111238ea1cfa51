import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  title: 'Your visits in your own calendar',
  lead: 'A calendar app can subscribe to a secret address. It holds the times of your visits, and no patient.',
  create: 'Make an address',
  shownOnce: 'Add this to your calendar app now. It is not shown again.',
  copy: 'Copy',
  copied: 'Copied.',
  since: (when: string) => `In use since ${when}`,
  revoke: {
    title: 'Revoke the address?',
    text: 'Calendars that use it stop updating. You can make a new one.',
    confirm: 'Revoke the address',
  },
  revoked: 'The address no longer works.',
};

const pl: typeof en = {
  title: 'Wizyty w Twoim własnym kalendarzu',
  lead: 'Aplikacja kalendarza może subskrybować tajny adres. Są pod nim godziny Twoich wizyt, bez danych pacjentów.',
  create: 'Utwórz adres',
  shownOnce: 'Dodaj go teraz do kalendarza. Nie pokażemy go ponownie.',
  copy: 'Kopiuj',
  copied: 'Skopiowano.',
  since: (when) => `Działa od: ${when}`,
  revoke: {
    title: 'Unieważnić adres?',
    text: 'Kalendarze, które go używają, przestaną się odświeżać. Możesz utworzyć nowy.',
    confirm: 'Unieważnij adres',
  },
  revoked: 'Adres już nie działa.',
};

export const useMessages = messagesHook({ en, pl });
