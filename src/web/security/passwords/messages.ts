import { limits } from '../../../contract/limits.ts';
import { messagesHook } from '../../kit/i18n/language.ts';
import { pluralEn, pluralPl } from '../../kit/i18n/plural.ts';

const en = {
  currentPassword: 'Current password',
  initialPassword: 'Initial password',
  newPassword: 'New password',
  advice: `At least ${limits.passwordMinLength} characters. A few unrelated words are strong and easy to remember.`,
  charactersMissing: (count: number) =>
    pluralEn(count, 'Add at least # more character.', 'Add at least # more characters.'),
  checking: 'Checking…',
  strong: 'This is a strong password.',
  save: 'Save password',
  changed: 'Your password has been changed.',
  chooseTitle: 'Choose your password',
  firstLead: 'The initial password was only for getting in. Replace it with one that nobody else knows.',
  resetLead: 'You will use it to sign in from now on.',
  linkIncomplete: 'This link is incomplete. Open it again from the e-mail, or ask for a new one.',
  newLink: 'Ask for a new link',
  setTitle: 'Your password is set',
  setLead: (login: string) => `Sign in with the login ${login} and your new password.`,
  toSignIn: 'Go to sign-in',
  forgotTitle: 'Forgot your password?',
  forgotLead: 'Enter your login or e-mail address, and we will e-mail you a link for choosing a new password.',
  loginOrEmail: 'Login or e-mail address',
  sendLink: 'Send the link',
  sentTitle: 'Check your e-mail',
  sentLead:
    'If we have an e-mail address for that account, a link is on its way, with its login. It works once, and only for a short while.',
  backToSignIn: 'Back to sign-in',
  slipTitle: 'Sign-in details',
  slipLead: 'The password is shown only now. Print it or write it down, and hand it over in person.',
  closeSlip: {
    title: 'Close the sign-in details?',
    text: 'This password will not be shown again.',
    stay: 'Back to the password',
    discard: 'Close anyway',
  },
  website: 'Website',
  slipExpiry: (when: string) => `Sign in by ${when}. You will then choose a password of your own.`,
};

const pl: typeof en = {
  currentPassword: 'Obecne hasło',
  initialPassword: 'Hasło startowe',
  newPassword: 'Nowe hasło',
  advice: `Co najmniej ${limits.passwordMinLength} znaków. Kilka niezwiązanych słów to hasło silne i łatwe do zapamiętania.`,
  charactersMissing: (count) => `Dodaj jeszcze co najmniej ${pluralPl(count, '# znak', '# znaki', '# znaków')}.`,
  checking: 'Sprawdzanie…',
  strong: 'To jest silne hasło.',
  save: 'Zapisz hasło',
  changed: 'Hasło zostało zmienione.',
  chooseTitle: 'Ustaw swoje hasło',
  firstLead: 'Hasło startowe służyło tylko do pierwszego logowania. Zastąp je takim, którego nikt inny nie zna.',
  resetLead: 'Od teraz będziesz się nim logować.',
  linkIncomplete: 'Ten link jest niepełny. Otwórz go ponownie z wiadomości albo poproś o nowy.',
  newLink: 'Poproś o nowy link',
  setTitle: 'Hasło zostało ustawione',
  setLead: (login) => `Zaloguj się, podając login ${login} i nowe hasło.`,
  toSignIn: 'Przejdź do logowania',
  forgotTitle: 'Nie pamiętasz hasła?',
  forgotLead: 'Podaj login lub adres e-mail, a wyślemy Ci e-mailem link do ustawienia nowego hasła.',
  loginOrEmail: 'Login lub adres e-mail',
  sendLink: 'Wyślij link',
  sentTitle: 'Sprawdź pocztę',
  sentLead:
    'Jeśli mamy adres e-mail tego konta, wiadomość z loginem i linkiem jest już w drodze. Link działa raz i tylko przez krótki czas.',
  backToSignIn: 'Wróć do logowania',
  slipTitle: 'Dane do logowania',
  slipLead: 'Hasło widać tylko teraz. Wydrukuj je lub przepisz i przekaż osobiście.',
  closeSlip: {
    title: 'Zamknąć dane do logowania?',
    text: 'Tego hasła nie da się wyświetlić ponownie.',
    stay: 'Wróć do hasła',
    discard: 'Zamknij mimo to',
  },
  website: 'Strona',
  slipExpiry: (when) => `Zaloguj się najpóźniej ${when}. Ustawisz wtedy własne hasło.`,
};

export const useMessages = messagesHook({ en, pl });
