import { messagesHook } from '../../kit/i18n/language.ts';
import { pluralEn, pluralPl } from '../../kit/i18n/plural.ts';

const en = {
  title: 'Two-step sign-in',
  lead: 'With a second step, a stolen password is not enough to get into your account.',
  requiredLead: 'Your role requires at least one of these methods.',
  firstTitle: 'Protect your account',
  firstLead: 'Your role requires a second step at sign-in. Choose one method now; you can add the other later.',
  on: 'On',
  app: 'Authenticator app',
  appLead: 'A six-digit code from an app on your phone.',
  addApp: 'Set up an app',
  scan: 'Scan this with an authenticator app on your phone, then enter the code that the app shows.',
  qrCode: 'QR code for the authenticator app',
  orType: 'Or type this key into the app:',
  openInApp: 'Open in an app on this device',
  codeFromApp: 'Code from the app',
  turnOn: 'Turn on',
  passkey: 'Passkey',
  passkeyLead: 'Sign in with your fingerprint, face or device PIN, and no password.',
  addPasskey: 'Add a passkey',
  createPasskey: 'Create passkey',
  passkeyName: 'Name',
  passkeyNameHint: 'It helps you tell your passkeys apart.',
  myDevice: 'My device',
  added: (when: string) => `Added ${when}`,
  used: (when: string) => `last used ${when}`,
  removeQuestion: (name: string) => ({
    title: `Remove “${name}”?`,
    text: 'You will no longer be able to sign in with it.',
    confirm: 'Remove',
  }),
  recoveryCodes: 'Recovery codes',
  codesLeft: (count: number) =>
    `For when you lose your device. ${pluralEn(count, '# code is left.', '# codes are left.')}`,
  renewQuestion: {
    title: 'Make new recovery codes?',
    text: 'The ones you have now will stop working.',
    confirm: 'Make new codes',
  },
  keepCodes: 'Keep these recovery codes',
  keepCodesLead:
    'If you lose your device, each of them lets you in once. They are shown only now, so put them somewhere safe.',
  download: 'Download',
  codesKept: 'I have kept them',
};

const pl: typeof en = {
  title: 'Logowanie dwuetapowe',
  lead: 'Dzięki drugiemu etapowi skradzione hasło nie wystarczy, aby wejść na Twoje konto.',
  requiredLead: 'Twoja rola wymaga co najmniej jednej z tych metod.',
  firstTitle: 'Zabezpiecz swoje konto',
  firstLead: 'Twoja rola wymaga drugiego etapu logowania. Wybierz teraz jedną metodę; drugą możesz dodać później.',
  on: 'Włączona',
  app: 'Aplikacja uwierzytelniająca',
  appLead: 'Sześciocyfrowy kod z aplikacji w telefonie.',
  addApp: 'Dodaj aplikację',
  scan: 'Zeskanuj ten kod aplikacją uwierzytelniającą w telefonie, a potem wpisz wyświetlone cyfry.',
  qrCode: 'Kod QR dla aplikacji uwierzytelniającej',
  orType: 'Albo wpisz w aplikacji ten klucz:',
  openInApp: 'Otwórz w aplikacji na tym urządzeniu',
  codeFromApp: 'Kod z aplikacji',
  turnOn: 'Włącz',
  passkey: 'Klucz dostępu',
  passkeyLead: 'Logowanie odciskiem palca, twarzą lub PIN-em urządzenia, bez hasła.',
  addPasskey: 'Dodaj klucz dostępu',
  createPasskey: 'Utwórz klucz',
  passkeyName: 'Nazwa',
  passkeyNameHint: 'Pomoże Ci odróżnić ten klucz od innych.',
  myDevice: 'Moje urządzenie',
  added: (when) => `Dodano ${when}`,
  used: (when) => `ostatnio użyty ${when}`,
  removeQuestion: (name) => ({
    title: `Usunąć metodę „${name}”?`,
    text: 'Nie będzie już można się nią zalogować.',
    confirm: 'Usuń',
  }),
  recoveryCodes: 'Kody zapasowe',
  codesLeft: (count) =>
    `Na wypadek utraty urządzenia. ${pluralPl(count, 'Został # kod.', 'Zostały # kody.', 'Zostało # kodów.')}`,
  renewQuestion: {
    title: 'Utworzyć nowe kody zapasowe?',
    text: 'Dotychczasowe przestaną działać.',
    confirm: 'Utwórz nowe kody',
  },
  keepCodes: 'Zachowaj kody zapasowe',
  keepCodesLead:
    'Gdy stracisz urządzenie, każdy z nich pozwoli zalogować się jeden raz. Widać je tylko teraz, więc schowaj je w bezpiecznym miejscu.',
  download: 'Pobierz',
  codesKept: 'Mam już te kody',
};

export const useMessages = messagesHook({ en, pl });
