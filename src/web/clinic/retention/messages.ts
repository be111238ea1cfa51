import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  records: 'Medical records',
  expired: (count: number) => `Past their retention: ${count}.`,
  howTo:
    'Nothing is destroyed by itself. Whoever runs the server lists and destroys them with “virtual-clinic retention”.',
  register: 'Register of disclosures',
  erasing: 'Erasure',
  erase: 'Erase this person',
  eraseLead: 'Only someone who has never been seen here, and has no record, can be erased.',
  question: (name: string) => ({
    title: `Erase ${name} for good?`,
    text: 'The account, its details and its coming visits go, and no message is sent. This cannot be undone.',
    confirm: 'Erase for good',
  }),
  erased: 'The person has been erased.',
};

const pl: typeof en = {
  records: 'Dokumentacja medyczna',
  expired: (count) => `Po okresie przechowywania: ${count}.`,
  howTo:
    'Nic nie jest niszczone samoczynnie. Operator serwera wyświetla ją i niszczy poleceniem „virtual-clinic retention”.',
  register: 'Wykaz udostępnień',
  erasing: 'Usunięcie danych',
  erase: 'Usuń tę osobę',
  eraseLead: 'Usunąć można tylko osobę, która nie była na żadnej wizycie i nie ma dokumentacji.',
  question: (name) => ({
    title: `Usunąć na zawsze: ${name}?`,
    text: 'Znikną konto, dane i zaplanowane wizyty. Nie wyjdzie żadna wiadomość. Tego nie da się cofnąć.',
    confirm: 'Usuń na zawsze',
  }),
  erased: 'Osoba została usunięta.',
};

export const useMessages = messagesHook({ en, pl });
