import { operator } from '../../domain/words.ts';
import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  signIn: 'Sign in',
  lead: `Use the login that ${operator.en.name} gave you.`,
  withPasskey: 'Use a passkey',
  withProvider: 'Staff: use your work account',
  signingIn: 'Signing you in…',
  forgot: 'Forgot your password?',
  endedTitle: 'Your session has ended',
  endedLead: 'Your data is hidden. Sign in again to carry on where you left off.',
  leave: 'I have finished: clear this page',
  roleTitle: 'Choose your role',
  roleLead: 'You will have only this role’s rights until you sign in again.',
  codeTitle: 'One more step',
  codeLead: 'Open your authenticator app and enter the code that it shows.',
  passkeyLead: 'Use your passkey, or enter one of your recovery codes.',
  code: 'Code',
  codeHint: 'Six digits from your app, or a recovery code.',
  lostFactor: `Lost your device and your recovery codes? Contact ${operator.en.name}, with an identity document at hand.`,
};

const pl: typeof en = {
  signIn: 'Zaloguj się',
  lead: `Użyj loginu otrzymanego w ${operator.pl.locative}.`,
  withPasskey: 'Użyj klucza dostępu',
  withProvider: 'Personel: użyj konta służbowego',
  signingIn: 'Logowanie…',
  forgot: 'Nie pamiętasz hasła?',
  endedTitle: 'Sesja się zakończyła',
  endedLead: 'Twoje dane są ukryte. Zaloguj się ponownie, aby wrócić do przerwanej pracy.',
  leave: 'Zakończ i wyczyść stronę',
  roleTitle: 'Wybierz rolę',
  roleLead: 'Do następnego logowania będziesz mieć tylko uprawnienia tej roli.',
  codeTitle: 'Jeszcze jeden krok',
  codeLead: 'Otwórz aplikację uwierzytelniającą i przepisz wyświetlony kod.',
  passkeyLead: 'Użyj klucza dostępu albo wpisz jeden z kodów zapasowych.',
  code: 'Kod',
  codeHint: 'Sześć cyfr z aplikacji albo kod zapasowy.',
  lostFactor: `Nie masz urządzenia ani kodów zapasowych? Zgłoś się do ${operator.pl.genitive} z dokumentem tożsamości.`,
};

export const useMessages = messagesHook({ en, pl });
