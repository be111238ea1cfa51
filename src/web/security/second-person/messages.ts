import type { Way } from '../../../contract/security/second-person.ts';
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
    proxy: 'Access given to another person',
    merge: 'Merged with another account, or parted from it',
  } satisfies Record<Way, string>,
  passwordFirst: 'Once they have used the slip, a second person will have to confirm their access.',
  someoneElse:
    'You cannot confirm this. It takes a colleague who is not named above, and whose own access has not come from those named in the past week. If there is none, whoever runs the server can, with “account confirm”.',
  ask: (questions: string[]) => `Ask them yourself ${questions.join(', and ') || 'whether they know of this account'}.`,
  askPassword: 'whether they chose the password and can sign in',
  askEmail: (email: string) => `whether ${email} is their address`,
  checkProxy: (names: string) => `Check yourself that ${names} has the right to act for them.`,
  checkMerge: 'Check yourself that the record is this person’s.',
  confirmChecked: 'Yes, I have checked',
  confirm: 'Yes, it is theirs',
  ifNot: 'If not, leave it shut and tell an administrator.',
  confirmed: 'The access is confirmed.',
  ownTitle: 'Your account awaits confirmation',
  ownAsMember: (phone?: string) =>
    `You can book as usual. To open your records, tell us that this account is yours: when you next come, or by phone${phone ? ` (${phone})` : ''}.`,
  ownAsEmployee:
    'Someone else changed your access, so what is confidential stays hidden. Ask a colleague who had no part in that to confirm it. If none of them is offered the request, whoever runs the server can.',
  colleaguesWait: (names: string) => `Waiting for someone to confirm their access: ${names}`,
  review: 'Review',
  dialogTitle: 'Confirm a colleague’s access',
};

const pl: typeof en = {
  title: (name) => `${name}: dostęp online czeka na potwierdzenie przez drugą osobę`,
  ways: {
    registration: 'Założenie konta',
    password: 'Reset hasła',
    invitation: 'Wysłanie zaproszenia',
    email: 'Wpisanie adresu e-mail',
    link: 'Ustawienie hasła przez ten adres',
    factors: 'Usunięcie logowania dwuetapowego',
    roles: 'Nadanie roli',
    reactivation: 'Ponowna aktywacja konta',
    proxy: 'Nadanie dostępu innej osobie',
    merge: 'Scalenie z innym kontem lub cofnięcie scalenia',
  },
  passwordFirst: 'Po użyciu hasła startowego dostęp będzie musiała potwierdzić druga osoba.',
  someoneElse:
    'Nie możesz tego potwierdzić. Zrobi to ktoś z zespołu, kogo nie ma na liście powyżej i kto w ostatnim tygodniu nie dostał dostępu od wymienionych. Jeśli nikogo takiego nie ma, zrobi to operator serwera poleceniem „account confirm”.',
  ask: (questions) => `Zapytaj tę osobę, ${questions.join(' oraz ') || 'czy wie o tym koncie'}.`,
  askPassword: 'czy sama ustawiła hasło i może się zalogować',
  askEmail: (email) => `czy używa adresu ${email}`,
  checkProxy: (names) => `Sprawdź osobiście, czy ${names} ma prawo działać w imieniu tej osoby.`,
  checkMerge: 'Sprawdź osobiście, czy dokumentacja należy do tej osoby.',
  confirmChecked: 'Tak, sprawdzone',
  confirm: 'Tak, potwierdzam',
  ifNot: 'Jeśli nie, nie potwierdzaj i powiadom administratora.',
  confirmed: 'Dostęp został potwierdzony.',
  ownTitle: 'Twoje konto czeka na potwierdzenie',
  ownAsMember: (phone) =>
    `Możesz umawiać się jak zwykle. Aby zobaczyć dokumentację, potwierdź, że to Twoje konto: na miejscu lub telefonicznie${phone ? ` (${phone})` : ''}.`,
  ownAsEmployee:
    'Ktoś zmienił dostęp do Twojego konta, więc dane poufne są ukryte. Poproś o potwierdzenie osobę z zespołu, która nie brała w tym udziału. Jeśli nikt nie widzi takiej prośby, zrobi to operator serwera.',
  colleaguesWait: (names) => `Na potwierdzenie dostępu czeka: ${names}`,
  review: 'Sprawdź',
  dialogTitle: 'Potwierdź dostęp osoby z zespołu',
};

export const useMessages = messagesHook({ en, pl });
