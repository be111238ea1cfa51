import { messagesHook } from '../../kit/i18n/language.ts';
import { pluralEn, pluralPl } from '../../kit/i18n/plural.ts';

const en = {
  confirmTitle: 'Confirm your e-mail address',
  confirmLead: 'Confirm only if you gave us this address, or know who did.',
  confirm: 'This is my address',
  confirmedTitle: 'Your address is confirmed',
  confirmedLead: 'Thank you. You can close this page.',
  toStart: 'Go to the start page',
  demoTitle: 'The demo’s messages',
  demoLead: 'Nothing leaves the demo. This is what it would have sent, but for links that set a password.',
  noMessages: 'No messages yet',
  unreached: (count: number) => `A message did not reach ${pluralEn(count, '# person', '# people')}`,
  seeWho: 'See who',
  undelivered: 'Undelivered messages',
  undeliveredLead: 'Ring each person, tell them what is coming up, and check their address or number.',
  allDelivered: 'No failed message is waiting',
  failed: { email: 'E-mail failed', phone: 'SMS failed' },
  failedAt: (when: string) => `Sending failed: ${when}`,
  noPhone: 'No phone number',
  correct: 'Correct the details',
  dismiss: 'Dealt with',
  dismissed: 'Taken off the list.',
};

const pl: typeof en = {
  confirmTitle: 'Potwierdź adres e-mail',
  confirmLead: 'Potwierdź tylko wtedy, gdy ten adres podano nam za Twoją wiedzą.',
  confirm: 'To mój adres',
  confirmedTitle: 'Adres jest potwierdzony',
  confirmedLead: 'Dziękujemy. Możesz zamknąć tę stronę.',
  toStart: 'Przejdź na stronę główną',
  demoTitle: 'Wiadomości z wersji pokazowej',
  demoLead: 'Wersja pokazowa niczego nie wysyła. Oto, co by wysłała, poza linkami do ustawiania hasła.',
  noMessages: 'Nie ma jeszcze wiadomości',
  unreached: (count) => `Wiadomość nie dotarła do ${pluralPl(count, '# osoby', '# osób', '# osób')}`,
  seeWho: 'Zobacz, do kogo',
  undelivered: 'Niedostarczone wiadomości',
  undeliveredLead: 'Zadzwoń do każdej z tych osób, przypomnij o najbliższych terminach i sprawdź adres lub numer.',
  allDelivered: 'Nie ma niedostarczonych wiadomości',
  failed: { email: 'E-mail nie dotarł', phone: 'SMS nie dotarł' },
  failedAt: (when) => `Nieudana wysyłka: ${when}`,
  noPhone: 'Brak numeru telefonu',
  correct: 'Popraw dane',
  dismiss: 'Załatwione',
  dismissed: 'Usunięto z listy.',
};

export const useMessages = messagesHook({ en, pl });
