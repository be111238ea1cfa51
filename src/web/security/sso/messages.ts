import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  title: 'Work account',
  lead: 'Sign in with your work account in place of the password. Your two-step sign-in is still asked for.',
  link: 'Link my work account',
  linked: 'Your work account is linked.',
  since: (when: string) => `Linked since ${when}.`,
  unlink: {
    title: 'Unlink your work account?',
    text: 'You will sign in with your password or a passkey. Other devices that used the work account are signed out.',
    confirm: 'Unlink',
  },
  unlinked: 'Your work account is no longer linked.',
};

const pl: typeof en = {
  title: 'Konto służbowe',
  lead: 'Loguj się kontem służbowym zamiast hasłem. Logowanie dwuetapowe nadal obowiązuje.',
  link: 'Połącz z kontem służbowym',
  linked: 'Połączono z kontem służbowym.',
  since: (when) => `Połączono: ${when}.`,
  unlink: {
    title: 'Odłączyć konto służbowe?',
    text: 'Będziesz logować się hasłem lub kluczem dostępu. Inne urządzenia zalogowane kontem służbowym zostaną wylogowane.',
    confirm: 'Odłącz',
  },
  unlinked: 'Konto służbowe zostało odłączone.',
};

export const useMessages = messagesHook({ en, pl });
