import { operator } from '../../domain/words.ts';
import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  profile: 'My profile',
  profileLead: `You can change your contact details here. For anything else, ask ${operator.en.name}.`,
  language: 'Language',
  languageLead: 'For this site and for the e-mails that we send you.',
  signInSettings: 'Password and sign-in',
  password: 'Password',
  passwordLead: 'Changing it signs you out on every other device.',
  changePassword: 'Change password',
  sessions: 'Where you are signed in',
  sessionsLead: 'If you do not recognise one of these, end it and change your password.',
};

const pl: typeof en = {
  profile: 'Mój profil',
  profileLead: `Tutaj zmienisz dane kontaktowe. O zmianę pozostałych poproś ${operator.pl.accusative}.`,
  language: 'Język',
  languageLead: 'Dotyczy tej strony i wiadomości, które do Ciebie wysyłamy.',
  signInSettings: 'Hasło i logowanie',
  password: 'Hasło',
  passwordLead: 'Zmiana hasła wyloguje Cię ze wszystkich innych urządzeń.',
  changePassword: 'Zmień hasło',
  sessions: 'Zalogowane urządzenia',
  sessionsLead: 'Jeśli któregoś nie rozpoznajesz, zakończ jego sesję i zmień hasło.',
};

export const useMessages = messagesHook({ en, pl });
