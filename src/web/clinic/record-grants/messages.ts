import { messagesHook } from '../../kit/i18n/language.ts';
import { usePatient } from '../people/use-patient.ts';

const en = {
  sharing: 'Who can read your whole record',
  sharingLead: 'A doctor sees only their own visits with you, unless they are listed here.',
  share: 'Share with a doctor',
  shareText:
    'They will read all your visits and notes, also those of other doctors and those still to come, and can change nothing. You can close it at any time.',
  shareConfirm: 'Share my record',
  doctor: 'Doctor',
  shared: 'Your record is open to this doctor.',
  close: 'Close',
  closed: 'Your record is closed to this doctor.',
  since: (when: string) => `Shared ${when}`,
  until: (when: string) => `until ${when}`,
  openedByDoctor: 'Opened by the doctor',
  ground: 'Why',
  grounds: {
    agreed_in_person: 'The patient agrees in person',
    emergency: 'An emergency',
    copy_requested: 'A copy is requested',
  },
  sharedWithYou: 'The patient has opened their whole record to you.',
  openUntil: (when: string) => `The whole record is open to you until ${when}.`,
  open: 'Open the whole record',
  openText:
    'You will read other doctors’ notes for 24 hours. The patient is told why, and the administrator sees that you did it.',
  openConfirm: 'Open for 24 hours',
  openings: 'Records opened by doctors',
  openingsLead: 'Each patient was sent a message, if they get any.',
};

const pl: typeof en = {
  sharing: 'Kto widzi całą Twoją dokumentację',
  sharingLead: 'Lekarz widzi tylko własne wizyty z Tobą, chyba że jest na tej liście.',
  share: 'Udostępnij lekarzowi',
  shareText:
    'Lekarz zobaczy wszystkie Twoje wizyty i notatki, także innych lekarzy i przyszłe. Niczego w nich nie zmieni. Dostęp możesz cofnąć w każdej chwili.',
  shareConfirm: 'Udostępnij dokumentację',
  doctor: 'Lekarz',
  shared: 'Dokumentacja została udostępniona.',
  close: 'Cofnij dostęp',
  closed: 'Dostęp został cofnięty.',
  since: (when) => `Udostępniono ${when}`,
  until: (when) => `do ${when}`,
  openedByDoctor: 'Otwarta przez lekarza',
  ground: 'Powód',
  grounds: {
    agreed_in_person: 'Osobista zgoda pacjenta',
    emergency: 'Nagły przypadek',
    copy_requested: 'Wniosek o kopię',
  },
  sharedWithYou: 'Masz od pacjenta dostęp do całej dokumentacji.',
  openUntil: (when) => `Masz dostęp do całej dokumentacji do ${when}.`,
  open: 'Otwórz całą dokumentację',
  openText:
    'Przez 24 godziny zobaczysz notatki innych lekarzy. Pacjent pozna powód, a administrator dowie się o otwarciu.',
  openConfirm: 'Otwórz na 24 godziny',
  openings: 'Dokumentacja otwierana przez lekarzy',
  openingsLead: 'Każdy z tych pacjentów dostał wiadomość, o ile je otrzymuje.',
};

const useOwn = messagesHook({ en, pl });

const useDependants = messagesHook<typeof en>({
  en: {
    ...en,
    sharing: 'Who can read their whole record',
    sharingLead: 'A doctor sees only their own visits with this person, unless they are listed here.',
    shareText:
      'The doctor will read all this person’s visits and notes, also those of other doctors and those still to come, and can change nothing. You can close it at any time.',
    shareConfirm: 'Share their record',
    shared: 'Their record is open to this doctor.',
    closed: 'Their record is closed to this doctor.',
  },
  pl: {
    ...pl,
    sharing: 'Kto widzi całą dokumentację tej osoby',
    sharingLead: 'Lekarz widzi tylko własne wizyty z tą osobą, chyba że jest na tej liście.',
    shareText:
      'Lekarz zobaczy wszystkie wizyty i notatki tej osoby, także innych lekarzy i przyszłe. Niczego w nich nie zmieni. Dostęp możesz cofnąć w każdej chwili.',
  },
});

export function useMessages() {
  const [own, dependants] = [useOwn(), useDependants()];
  return usePatient().isDependant ? dependants : own;
}
