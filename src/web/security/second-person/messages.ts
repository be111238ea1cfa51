import type { Way } from '../../../contract/security/second-person.ts';
import { operator } from '../../domain/words.ts';
import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  title: (name: string) => `${name}: online access awaits a second person`,
  ways: {
    registration: 'Account created',
    password: 'Password reset',
    invitation: 'Invitation sent',
    email: 'E-mail address entered',
    link: 'Password set through that address',
    factors: 'Two-step sign-in removed',
    roles: 'Role added',
    reactivation: 'Account reactivated',
  } satisfies Record<Way, string>,
  passwordFirst: 'It can be confirmed once they have used the slip and chosen their own password.',
  someoneElse:
    'Someone who had no part in this, and did not recently get their own access through it, has to confirm it.',
  ask: 'Ask them yourself.',
  askPassword: 'Did they choose the password, and can they sign in?',
  askEmail: (email: string) => `Is ${email} their address?`,
  askRequested: 'Do they know of this account?',
  confirm: 'Yes, it is theirs',
  ifNot: 'If not, leave it shut and tell an administrator.',
  confirmed: 'The access is confirmed.',
  ownTitle: 'One more check protects your account',
  ownAsMember: `You can book as usual. Your records open once a second person at ${operator.en.name} has asked you whether this account is in your hands. Get in touch, or mention it when you next come.`,
  ownAsEmployee:
    'Your access was changed by someone else. Records open once a colleague who had no part in that confirms it: they will see the request on their screen.',
  colleaguesWait: (names: string) => `Waiting for someone to confirm their access: ${names}`,
  review: 'Review',
  dialogTitle: 'Confirm a colleague’s access',
};

const pl: typeof en = {
  title: (name) => `${name}: dostęp online czeka na potwierdzenie drugiej osoby`,
  ways: {
    registration: 'Założenie konta',
    password: 'Reset hasła',
    invitation: 'Wysłanie zaproszenia',
    email: 'Wpisanie adresu e-mail',
    link: 'Ustawienie hasła przez ten adres',
    factors: 'Usunięcie logowania dwuetapowego',
    roles: 'Nadanie roli',
    reactivation: 'Ponowna aktywacja konta',
  },
  passwordFirst: 'Potwierdzić będzie można, gdy ta osoba użyje hasła startowego i ustawi własne.',
  someoneElse: 'Potwierdzić musi ktoś, kto nie brał w tym udziału i nie dostał niedawno własnego dostępu od tych osób.',
  ask: 'Zapytaj osobiście.',
  askPassword: 'Czy ta osoba sama ustawiła hasło i może się zalogować?',
  askEmail: (email) => `Czy ${email} to jej adres?`,
  askRequested: 'Czy ta osoba wie o tym koncie?',
  confirm: 'Tak, to jej konto',
  ifNot: 'Jeśli nie, nie potwierdzaj i powiadom administratora.',
  confirmed: 'Dostęp został potwierdzony.',
  ownTitle: 'Twoje konto chroni jeszcze jedno sprawdzenie',
  ownAsMember: `Możesz umawiać się jak zwykle. Dokumentację zobaczysz, gdy druga osoba w ${operator.pl.locative} upewni się, że konto jest w Twoich rękach. Skontaktuj się z nami albo wspomnij o tym na miejscu.`,
  ownAsEmployee:
    'Ktoś inny zmienił dostęp do Twojego konta. Dokumentację zobaczysz, gdy potwierdzi to osoba z zespołu, która nie brała w tym udziału. Prośba pojawi się na jej ekranie.',
  colleaguesWait: (names) => `Na potwierdzenie dostępu czeka: ${names}`,
  review: 'Sprawdź',
  dialogTitle: 'Potwierdź dostęp osoby z zespołu',
};

export const useMessages = messagesHook({ en, pl });
