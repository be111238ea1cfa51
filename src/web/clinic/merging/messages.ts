import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  merge: 'Merge a duplicate',
  find: 'Find the second account of this person',
  sameAccount: 'That is this account itself. Choose the other one.',
  stays: 'Stays',
  closes: 'Is closed',
  moves: (coming: number) =>
    `The duplicate’s whole record moves to the account that stays. Coming visits among it: ${coming}.`,
  copied: (fields: string) => `Carried over too: ${fields}.`,
  fields: {
    pesel: 'PESEL',
    birthDate: 'date of birth',
    email: 'e-mail',
    phone: 'phone',
    file: 'address or declarations',
  },
  access: 'Doctors’ access to the whole record, and guardians whom an adult named, end. A child keeps its guardians.',
  losesLogin: (login: string) =>
    `The patient signs in as ${login}, which will stop working. To keep it, merge from that account instead.`,
  hasDependants: 'The duplicate is someone’s guardian. Link them again afterwards, or merge from that account instead.',
  birthDiffers: 'The dates of birth differ. Make sure that this is one person.',
  clash: 'Both have a visit at the same time. Move or cancel one first.',
  tooManyGuardians: (most: number) =>
    `Together they have more than ${most} guardians, the most that a patient can have. Remove those who are not needed from either account first.`,
  confirm: 'Merge',
  other: 'Choose another',
  merged: 'The accounts are merged.',
  merges: 'Merged duplicates',
  undo: (name: string) => ({
    title: `Part ${name} from this patient?`,
    text: 'Their visits, notes and details go back to their own account. Visits booked since the merge stay here: check them.',
    confirm: 'Undo the merge',
  }),
  wasMerged: 'This account has been merged into another.',
  openOther: 'Open that one',
};

const pl: typeof en = {
  merge: 'Scal duplikat',
  find: 'Znajdź drugie konto tej osoby',
  sameAccount: 'To właśnie to konto. Wybierz drugie.',
  stays: 'Zostaje',
  closes: 'Zostanie zamknięte',
  moves: (coming) =>
    `Cała dokumentacja duplikatu przejdzie na konto, które zostaje. W tym zaplanowane wizyty: ${coming}.`,
  copied: (fields) => `Przeniesiemy też: ${fields}.`,
  fields: {
    pesel: 'PESEL',
    birthDate: 'datę urodzenia',
    email: 'e-mail',
    phone: 'telefon',
    file: 'adres lub oświadczenia',
  },
  access:
    'Wygaśnie dostęp lekarzy do całej dokumentacji i dostęp opiekunów wskazanych przez dorosłego. Dziecko zachowa opiekunów.',
  losesLogin: (login) =>
    `Pacjent loguje się jako ${login}; ten login przestanie działać. Aby go zachować, zacznij scalanie od tamtego konta.`,
  hasDependants: 'Duplikat jest czyimś opiekunem. Przypisz go potem ponownie albo zacznij scalanie od tamtego konta.',
  birthDiffers: 'Daty urodzenia się różnią. Upewnij się, że to jedna osoba.',
  clash: 'Oba konta mają wizytę w tym samym czasie. Najpierw jedną przełóż lub odwołaj.',
  tooManyGuardians: (most) =>
    `Oba konta mają razem więcej opiekunów, niż może mieć pacjent (${most}). Najpierw usuń zbędnych z jednego lub drugiego konta.`,
  confirm: 'Scal',
  other: 'Wybierz inne',
  merged: 'Konta zostały scalone.',
  merges: 'Scalone duplikaty',
  undo: (name) => ({
    title: `Odłączyć konto: ${name}?`,
    text: 'Wizyty, notatki i dane wrócą na tamto konto. Wizyty umówione po scaleniu zostaną tutaj: sprawdź je.',
    confirm: 'Cofnij scalenie',
  }),
  wasMerged: 'To konto scalono z innym.',
  openOther: 'Otwórz tamto',
};

export const useMessages = messagesHook({ en, pl });
