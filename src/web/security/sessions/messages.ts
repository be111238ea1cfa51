import { messagesHook } from '../../kit/i18n/language.ts';
import { pluralEn, pluralPl } from '../../kit/i18n/plural.ts';

const secondsEn = (count: number) => pluralEn(count, '# second', '# seconds');
const secondsPl = (count: number) => pluralPl(count, '# sekundę', '# sekundy', '# sekund');

const en = {
  stillThere: 'Are you still there?',
  unsavedWork: 'You have unsaved changes, which may be lost.',
  idleWarning: (seconds: number) => `To protect your data, you will be signed out in ${secondsEn(seconds)}.`,
  stay: 'Stay signed in',
  endingSoon: 'Your session is about to end',
  limitWarning: (seconds: number) =>
    `It reaches its time limit in ${secondsEn(seconds)}. You can then sign in again on this page and carry on.`,
  understood: 'I understand',
  confirmTitle: 'Confirm that it is you',
  confirmText: 'This step is sensitive, and you signed in a while ago.',
  confirm: 'Confirm',
  confirmWithPasskey: 'Use a passkey',
  locked: 'The screen is locked',
  lockedBy: (name: string, time: string) => `${name} is signed in here until ${time}.`,
  unlock: 'Unlock',
  someoneElse: 'Someone else? Sign out',
  signingOutLosesWork: 'That discards work which has not been saved.',
  unknownBrowser: 'Unknown browser',
  thisDevice: 'This device',
  lastUsed: (when: string) => `last used ${when}`,
  endQuestion: { title: 'End this session?', text: 'That device is signed out at once.', confirm: 'End session' },
  sessionEnded: 'The session has been ended.',
};

const pl: typeof en = {
  stillThere: 'Czy nadal tu jesteś?',
  unsavedWork: 'Masz niezapisane zmiany, które mogą przepaść.',
  idleWarning: (seconds) => `Dla ochrony danych wylogujemy Cię za ${secondsPl(seconds)}.`,
  stay: 'Nie wylogowuj mnie',
  endingSoon: 'Sesja zaraz się zakończy',
  limitWarning: (seconds) =>
    `Za ${secondsPl(seconds)} upłynie jej limit czasu. Możesz wtedy zalogować się ponownie na tej stronie i kontynuować.`,
  understood: 'Rozumiem',
  confirmTitle: 'Potwierdź, że to Ty',
  confirmText: 'To ważna czynność, a od logowania minęło trochę czasu.',
  confirm: 'Potwierdź',
  confirmWithPasskey: 'Użyj klucza dostępu',
  locked: 'Ekran jest zablokowany',
  lockedBy: (name, time) => `Zalogowana osoba: ${name}. Sesja trwa do ${time}.`,
  unlock: 'Odblokuj',
  someoneElse: 'To nie Ty? Wyloguj',
  signingOutLosesWork: 'Niezapisana praca wtedy przepadnie.',
  unknownBrowser: 'Nieznana przeglądarka',
  thisDevice: 'To urządzenie',
  lastUsed: (when) => `ostatnio ${when}`,
  endQuestion: {
    title: 'Zakończyć tę sesję?',
    text: 'Tamto urządzenie zostanie od razu wylogowane.',
    confirm: 'Zakończ sesję',
  },
  sessionEnded: 'Sesja została zakończona.',
};

export const useMessages = messagesHook({ en, pl });
