import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  skip: 'Skip to content',
  menu: 'Main menu',
  language: 'Language',
  profile: 'My profile',
  signInSettings: 'Password and sign-in',
  lock: 'Lock the screen',
  switchRole: 'Sign in with another role',
  offline: 'You are offline. Nothing can be loaded or saved until the connection is back.',
  unsaved: {
    title: 'Discard your changes?',
    text: 'What you have entered has not been saved.',
    stay: 'Keep editing',
    discard: 'Discard changes',
  },
  notFound: 'There is no such page',
  notFoundText: 'The address may be mistyped or out of date.',
  otherRole: 'This page is for another role',
  otherRoleText: (role: string) => `It needs the role “${role}”. Changing roles takes a new sign-in.`,
  toStart: 'Go to the start page',
  crashed: 'The page could not be shown',
  reload: 'Reload the page',
  demoMessages: 'See its messages',
};

const pl: typeof en = {
  skip: 'Przejdź do treści',
  menu: 'Menu główne',
  language: 'Język',
  profile: 'Mój profil',
  signInSettings: 'Hasło i logowanie',
  lock: 'Zablokuj ekran',
  switchRole: 'Zaloguj się w innej roli',
  offline: 'Brak internetu. Do czasu odzyskania połączenia nie można niczego wczytać ani zapisać.',
  unsaved: {
    title: 'Odrzucić zmiany?',
    text: 'Wprowadzone dane nie zostały zapisane.',
    stay: 'Wróć do edycji',
    discard: 'Odrzuć zmiany',
  },
  notFound: 'Nie ma takiej strony',
  notFoundText: 'Adres może być błędny lub nieaktualny.',
  otherRole: 'Ta strona jest dla innej roli',
  otherRoleText: (role) => `Wymaga roli „${role}”. Zmiana roli wymaga ponownego zalogowania.`,
  toStart: 'Przejdź na stronę główną',
  crashed: 'Nie udało się wyświetlić strony',
  reload: 'Odśwież stronę',
  demoMessages: 'Zobacz wysłane wiadomości',
};

export const useMessages = messagesHook({ en, pl });
