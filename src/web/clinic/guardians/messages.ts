import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  whose: 'Whose visits and record',
  yourself: (name: string) => `${name} (you)`,
  ended: 'You no longer have access to this person’s visits and record.',
  toOwn: 'Show my own',
  family: 'Family',
  pendingLink:
    'You can book for them. Their record opens once a second member of staff has confirmed that you are their guardian: at the next visit, or by phone.',
  guardians: 'Guardians',
  lead: 'A guardian books, reads the whole record and gets the messages, with their own login.',
  until: (day: string) => `until ${day}`,
  named: 'named by the patient',
  pending: 'Awaits a second person',
  add: 'Add a guardian',
  find: 'Find the guardian’s own account',
  linkQuestion: (guardian: string, child: string) =>
    `${guardian} will act for ${child} until the 18th birthday. Check that they are the parent or legal guardian.`,
  isTheChild: 'That is the child’s account. The guardian needs one of their own.',
  isYou: 'You cannot make yourself a guardian. Ask a colleague.',
  someoneElse: 'Choose someone else',
  added: (name: string) => `${name} is now a guardian.`,
  adultsChoose: 'Reception links guardians to children. Adults name their own, under “My data”.',
  code: 'Their guardian code',
  codeHint:
    'They find it in their own account, under “My data”. They will read your whole record until you remove them.',
  ownCode: 'Your guardian code',
  ownCodeText: 'Give it to an adult who wants you as their guardian. By itself it opens nothing.',
  copy: 'Copy',
  copied: 'Copied.',
  remove: (name: string) => ({
    title: `Remove ${name} as guardian?`,
    text: 'Their access ends at once. They and the patient are told.',
    confirm: 'Remove guardian',
  }),
  resign: {
    title: 'Stop being their guardian?',
    text: 'You lose access to their visits and record at once, and cannot bring it back yourself.',
    confirm: 'Give up access',
  },
  ageUnconfirmed:
    'This patient was once on file as an adult, or with no date of birth. Before a guardian can be linked, their doctor has to confirm the date.',
  confirmAge: (day: string) => `I confirm: born ${day}`,
};

const pl: typeof en = {
  whose: 'Czyje wizyty i dokumentacja',
  yourself: (name) => `${name} (Ty)`,
  ended: 'Nie masz już dostępu do wizyt i dokumentacji tej osoby.',
  toOwn: 'Pokaż moje',
  family: 'Rodzina',
  pendingLink:
    'Możesz umawiać wizyty tej osoby. Dokumentację zobaczysz, gdy druga osoba z personelu potwierdzi, że jesteś opiekunem: na wizycie lub telefonicznie.',
  guardians: 'Opiekunowie',
  lead: 'Opiekun umawia wizyty, czyta całą dokumentację i dostaje wiadomości, używając własnego loginu.',
  until: (day) => `do ${day}`,
  named: 'ze wskazania pacjenta',
  pending: 'Czeka na drugą osobę',
  add: 'Dodaj opiekuna',
  find: 'Znajdź własne konto opiekuna',
  linkQuestion: (guardian, child) =>
    `Opiekun: ${guardian}. Dziecko: ${child}. Dostęp potrwa do 18. urodzin. Sprawdź, czy to rodzic lub opiekun prawny.`,
  isTheChild: 'To konto dziecka. Opiekun potrzebuje własnego.',
  isYou: 'Nie możesz dodać siebie jako opiekuna. Poproś inną osobę z rejestracji.',
  someoneElse: 'Wybierz inną osobę',
  added: (name) => `${name} jest teraz opiekunem.`,
  adultsChoose: 'Rejestracja przypisuje opiekunów dzieciom. Dorośli wskazują ich sami w zakładce „Moje dane”.',
  code: 'Kod opiekuna',
  codeHint:
    'Ta osoba znajdzie go na swoim koncie, w zakładce „Moje dane”. Będzie czytać całą Twoją dokumentację, dopóki jej nie usuniesz.',
  ownCode: 'Twój kod opiekuna',
  ownCodeText: 'Podaj go dorosłej osobie, która chce wskazać Cię jako opiekuna. Sam niczego nie otwiera.',
  copy: 'Kopiuj',
  copied: 'Skopiowano.',
  remove: (name) => ({
    title: `Usunąć opiekuna: ${name}?`,
    text: 'Dostęp skończy się od razu. Opiekun i pacjent dostaną wiadomość.',
    confirm: 'Usuń opiekuna',
  }),
  resign: {
    title: 'Zrezygnować z roli opiekuna?',
    text: 'Od razu stracisz dostęp do wizyt i dokumentacji tej osoby. Nie przywrócisz go samodzielnie.',
    confirm: 'Zrezygnuj z dostępu',
  },
  ageUnconfirmed:
    'Ten pacjent figurował jako osoba dorosła albo bez daty urodzenia. Zanim przypiszesz opiekuna, datę musi potwierdzić jego lekarz.',
  confirmAge: (day) => `Potwierdzam datę urodzenia: ${day}`,
};

export const useMessages = messagesHook({ en, pl });
