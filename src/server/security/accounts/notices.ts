import { operatorWords } from '../../../contract/domain/words.ts';
import { spend } from '../../platform/allowances.ts';
import { hour } from '../../platform/clock.ts';
import { formatTime, languageOf } from '../../platform/mail/locale.ts';
import { type Handling, mailboxOf, queueMail } from '../../platform/mail/outbox.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Account } from './tables.ts';

interface Facts {
  login: string;
  /** The time of the event, or for a link its expiry. */
  time: string;
  detail: string;
}
type Notice = (facts: Facts) => [subject: string, text: string];

const ifNotYouEn = `If this was not you, or not at your request, ${operatorWords.en.contact} at once.`;
const en = {
  resetLink: ({ login, time, detail }) => [
    'Set a new password',
    `Open this link to set a new password for the account ${login}:\n\n${detail}\n\nIt works once, until ${time}. If you did not ask for it, ignore this message.`,
  ],
  resetLinks: ({ time, detail }) => [
    'Set a new password',
    `These accounts use this e-mail address. To set a new password for one, open the link under its login:\n\n${detail}\n\nEach link works once, until ${time}. If you did not ask for this, ignore this message.`,
  ],
  invitation: ({ login, time, detail }) => [
    'Your account is ready',
    `Your login is ${login}. Open this link to choose your password:\n\n${detail}\n\nIt works once, until ${time}.`,
  ],
  // The address may be mistyped, so this one names nobody.
  emailLink: ({ time, detail }) => [
    'Confirm your e-mail address',
    `This address has been given to us. If it is yours and you know of that, open this link to confirm it:\n\n${detail}\n\nIt works until ${time}. If you know nothing of it, please ${operatorWords.en.contact}.`,
  ],
  passwordChanged: ({ login, time }) => [
    'Your password was changed',
    `The password of the account ${login} was changed on ${time}.\n\n${ifNotYouEn}`,
  ],
  passwordReset: ({ login, time }) => [
    'Your password was reset',
    `${operatorWords.en.subject} reset the password of the account ${login} on ${time}.\n\n${ifNotYouEn}`,
  ],
  accessGiven: ({ login, time }) => [
    'New access to your account',
    `${operatorWords.en.subject} gave access to the account ${login} through another e-mail address on ${time}.\n\n${ifNotYouEn}`,
  ],
  accessConfirmed: ({ login, time }) => [
    'Access to your account was confirmed',
    `${operatorWords.en.subject} confirmed on ${time} that the account ${login} is in your hands, and all of it is open again.\n\nIf nobody asked you, ${operatorWords.en.contact} at once.`,
  ],
  reactivated: ({ login, time }) => [
    'Your account is active again',
    `${operatorWords.en.subject} reactivated the account ${login} on ${time}.\n\n${ifNotYouEn}`,
  ],
  rolesChanged: ({ login, time }) => [
    'Your account has a new role',
    `${operatorWords.en.subject} gave the account ${login} a new role on ${time}.\n\n${ifNotYouEn}`,
  ],
  newAdministrator: ({ time, detail }) => [
    'There is another administrator',
    `Since ${time} the account ${detail} is an active administrator.\n\nIf that should not be so, deactivate it, and see in the audit trail who did it.`,
  ],
  singleSignOnChanged: ({ login, time }) => [
    'Single sign-on was changed',
    `On ${time} the account ${login} was linked to a work account, or unlinked from one.\n\n${ifNotYouEn}`,
  ],
  newDevice: ({ login, time, detail }) => [
    'Sign-in from a new device',
    `The account ${login} was used from a new device or network on ${time}: ${detail}.\n\n${ifNotYouEn}`,
  ],
  emailChanged: ({ login, time }) => [
    'Your e-mail address was changed',
    `Since ${time}, mail for the account ${login} no longer goes to this address.\n\n${ifNotYouEn}`,
  ],
  newsDiverted: ({ login, time }) => [
    'Messages now reach you another way',
    `The phone number of the account ${login}, or its choice of messages, was changed on ${time}.\n\n${ifNotYouEn}`,
  ],
  secretAddress: ({ login, time }) => [
    'A secret address was made',
    `On ${time} the account ${login} made an address that shows its calendar without signing in.\n\n${ifNotYouEn}`,
  ],
  loginChanged: ({ login, time, detail }) => [
    'Your login was changed',
    `On ${time} the login ${login} was changed to ${detail}.\n\n${ifNotYouEn}`,
  ],
  factorsChanged: ({ login, time }) => [
    'Two-step sign-in was changed',
    `Two-step sign-in for the account ${login} was changed on ${time}.\n\n${ifNotYouEn}`,
  ],
  factorsReset: ({ login, time }) => [
    'Two-step sign-in was turned off',
    `${operatorWords.en.subject} turned off two-step sign-in for the account ${login} on ${time}. Set it up again when you next sign in.\n\n${ifNotYouEn}`,
  ],
  recoveryCodeUsed: ({ login, time }) => [
    'A recovery code was used',
    `A recovery code of the account ${login} was used on ${time}.\n\n${ifNotYouEn}`,
  ],
  wrongCode: ({ login, time }) => [
    'Someone may know your password',
    `On ${time} someone gave the right password for the account ${login}, and then several wrong codes.\n\nIf this was not you, change your password.`,
  ],
} satisfies Record<string, Notice>;

const ifNotYouPl = `Jeśli stało się to bez Twojej wiedzy, jak najszybciej ${operatorWords.pl.contact}.`;
const pl: Record<keyof typeof en, Notice> = {
  resetLink: ({ login, time, detail }) => [
    'Ustaw nowe hasło',
    `Otwórz ten link, aby ustawić nowe hasło do konta ${login}:\n\n${detail}\n\nLink jest jednorazowy. Ważny do: ${time}. Jeśli prośba nie pochodzi od Ciebie, zignoruj tę wiadomość.`,
  ],
  resetLinks: ({ time, detail }) => [
    'Ustaw nowe hasło',
    `Z tego adresu e-mail korzysta kilka kont. Aby ustawić nowe hasło, otwórz link pod właściwym loginem:\n\n${detail}\n\nLinki są jednorazowe. Ważne do: ${time}. Jeśli prośba nie pochodzi od Ciebie, zignoruj tę wiadomość.`,
  ],
  invitation: ({ login, time, detail }) => [
    'Twoje konto jest gotowe',
    `Twój login to ${login}. Otwórz ten link, aby ustawić hasło:\n\n${detail}\n\nLink jest jednorazowy. Ważny do: ${time}.`,
  ],
  emailLink: ({ time, detail }) => [
    'Potwierdź adres e-mail',
    `Podano nam ten adres e-mail. Jeśli stało się to za Twoją wiedzą, potwierdź go, otwierając link:\n\n${detail}\n\nWażny do: ${time}. Jeśli nic o tym nie wiesz, ${operatorWords.pl.contact}.`,
  ],
  passwordChanged: ({ login, time }) => [
    'Hasło zostało zmienione',
    `Hasło do konta ${login} zostało zmienione (${time}).\n\n${ifNotYouPl}`,
  ],
  passwordReset: ({ login, time }) => [
    'Hasło zostało zresetowane',
    `${operatorWords.pl.subject} zresetowała hasło do konta ${login} (${time}).\n\n${ifNotYouPl}`,
  ],
  accessGiven: ({ login, time }) => [
    'Nowy dostęp do Twojego konta',
    `${operatorWords.pl.subject} nadała dostęp do konta ${login} przez inny adres e-mail (${time}).\n\n${ifNotYouPl}`,
  ],
  accessConfirmed: ({ login, time }) => [
    'Dostęp do konta został potwierdzony',
    `${operatorWords.pl.subject} potwierdziła, że konto ${login} jest w Twoich rękach (${time}). Masz znów dostęp do wszystkiego.\n\nJeśli nikt Cię o to nie pytał, jak najszybciej ${operatorWords.pl.contact}.`,
  ],
  reactivated: ({ login, time }) => [
    'Twoje konto jest znów aktywne',
    `${operatorWords.pl.subject} ponownie aktywowała konto ${login} (${time}).\n\n${ifNotYouPl}`,
  ],
  rolesChanged: ({ login, time }) => [
    'Twoje konto ma nową rolę',
    `${operatorWords.pl.subject} nadała kontu ${login} nową rolę (${time}).\n\n${ifNotYouPl}`,
  ],
  newAdministrator: ({ time, detail }) => [
    'Nowy administrator',
    `Konto ${detail} jest teraz aktywnym administratorem (${time}).\n\nJeśli nie powinno nim być, dezaktywuj je i sprawdź w dzienniku audytu, kto to zrobił.`,
  ],
  singleSignOnChanged: ({ login, time }) => [
    'Zmiana logowania kontem służbowym',
    `Konto ${login} połączono z kontem służbowym lub od niego odłączono (${time}).\n\n${ifNotYouPl}`,
  ],
  newDevice: ({ login, time, detail }) => [
    'Logowanie z nowego urządzenia',
    `Na konto ${login} zalogowano się z nowego urządzenia lub nowej sieci (${time}): ${detail}.\n\n${ifNotYouPl}`,
  ],
  emailChanged: ({ login, time }) => [
    'Adres e-mail został zmieniony',
    `Adres e-mail konta ${login} został zmieniony (${time}). Wiadomości nie będą już trafiać na tę skrzynkę.\n\n${ifNotYouPl}`,
  ],
  newsDiverted: ({ login, time }) => [
    'Zmiana sposobu powiadamiania',
    `Na koncie ${login} zmieniono numer telefonu lub wybór powiadomień (${time}).\n\n${ifNotYouPl}`,
  ],
  secretAddress: ({ login, time }) => [
    'Utworzono tajny adres',
    `Na koncie ${login} utworzono adres, który pokazuje kalendarz bez logowania (${time}).\n\n${ifNotYouPl}`,
  ],
  loginChanged: ({ login, time, detail }) => [
    'Login został zmieniony',
    `Login ${login} został zmieniony na ${detail} (${time}).\n\n${ifNotYouPl}`,
  ],
  factorsChanged: ({ login, time }) => [
    'Zmiana logowania dwuetapowego',
    `Ustawienia logowania dwuetapowego na koncie ${login} zostały zmienione (${time}).\n\n${ifNotYouPl}`,
  ],
  factorsReset: ({ login, time }) => [
    'Logowanie dwuetapowe zostało wyłączone',
    `${operatorWords.pl.subject} wyłączyła logowanie dwuetapowe na koncie ${login} (${time}). Włącz je ponownie po zalogowaniu.\n\n${ifNotYouPl}`,
  ],
  recoveryCodeUsed: ({ login, time }) => [
    'Użyto kodu zapasowego',
    `Na koncie ${login} użyto kodu zapasowego (${time}).\n\n${ifNotYouPl}`,
  ],
  wrongCode: ({ login, time }) => [
    'Ktoś może znać Twoje hasło',
    `Ktoś podał poprawne hasło do konta ${login}, a potem kilka błędnych kodów (${time}).\n\nJeśli to nie Ty, zmień hasło.`,
  ],
};

/** One text serves for every kind, and names no login: the number may be someone else's by now. */
export const accessGivenText = {
  en: 'We have changed the access to your account. If you did not ask for this, contact us at once.',
  pl: 'Zmieniliśmy dostęp do Twojego konta. Jeśli stało się to bez Twojej wiedzy, pilnie się z nami skontaktuj.',
};

export type NoticeKind = keyof typeof en;
export type Recipient = Pick<Account, 'id' | 'login' | 'email' | 'language'>;

/** Tells an account's owner, if they have an address. Each notice names the login, as families share mailboxes. */
export async function notify(
  platform: Platform,
  to: Recipient,
  kind: NoticeKind,
  detail = '',
  link: Pick<Handling, 'expiresAt' | 'topic' | 'urgent'> = {},
) {
  if (!to.email) return;
  const { expiresAt } = link;
  // Links have limits of their own. One kind of notice, or one account's, cannot crowd out another.
  const repeats = { name: `${kind} of ${to.id} to ${mailboxOf(to.email)}`, limit: 10, period: hour };
  if (!expiresAt && !(await spend(platform, repeats))) return;
  const language = languageOf(platform, to);
  const time = formatTime(platform, language, expiresAt ?? platform.clock());
  const [subject, text] = { en, pl }[language][kind]({ login: to.login, time, detail });
  await queueMail(platform, { to: to.email, subject, text }, { ...link, userId: to.id });
}
