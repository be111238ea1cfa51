import { Eye, MessageSquare } from 'lucide-react';
import type { Language } from '../../contract/languages.ts';
import type { Operator, Words } from '../seam.ts';

export const operator: Operator = {
  en: { name: 'the organisation', subject: 'The organisation' },
  pl: {
    subject: 'Organizacja',
    genitive: 'organizacji',
    accusative: 'organizację',
    instrumental: 'organizacją',
    locative: 'organizacji',
  },
};

export const words: Record<Language, Words> = {
  en: {
    roles: { member: 'Member', staff: 'Staff', admin: 'Administrator' },
    failures: { ticket_closed: 'This ticket has already been closed.' },
    fields: {},
    tagline: 'Your affairs, in safe hands.',
    promises: [
      [MessageSquare, 'Write to us at any hour'],
      [Eye, 'See exactly who has opened your data'],
    ],
    demo: 'Demo: every person and record here is invented.',
    noAccount: 'No account yet? Our staff will set one up for you.',
    noEmail: 'No e-mail address? Our staff can give you a new password.',
    accountsLead: 'All members, staff and administrators.',
    searchHint: 'Name, login, phone or e-mail',
    auditLead: 'Every sign-in, refusal and use of members’ data, without the data itself.',
    massAccess: 'One account opened or changed the data of unusually many members',
    revealTitle: 'Show which member this was?',
    revealText: 'The member will see in their access log that you looked.',
    revealed: 'Member of an entry revealed',
  },
  pl: {
    roles: { member: 'Użytkownik', staff: 'Obsługa', admin: 'Administrator' },
    failures: { ticket_closed: 'To zgłoszenie jest już zamknięte.' },
    fields: {},
    tagline: 'Twoje sprawy w dobrych rękach.',
    promises: [
      [MessageSquare, 'Pisz do nas o każdej porze'],
      [Eye, 'Sprawdzaj, kto otwierał Twoje dane'],
    ],
    demo: 'Wersja pokazowa: wszystkie osoby i dane są zmyślone.',
    noAccount: 'Nie masz konta? Założy je dla Ciebie obsługa.',
    noEmail: 'Nie masz adresu e-mail? Nowe hasło otrzymasz od obsługi.',
    accountsLead: 'Wszyscy użytkownicy, obsługa i administratorzy.',
    searchHint: 'Nazwisko, login, telefon lub e-mail',
    auditLead: 'Każde logowanie, odmowa i użycie danych użytkowników, bez samych danych.',
    massAccess: 'Z jednego konta otwarto lub zmieniono dane nietypowo wielu użytkowników',
    revealTitle: 'Pokazać, którego użytkownika to dotyczy?',
    revealText: 'Użytkownik zobaczy Twój wgląd w swojej historii dostępu.',
    revealed: 'Ujawnienie użytkownika we wpisie',
  },
};
