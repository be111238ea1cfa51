import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  files: 'Files',
  add: 'Add a file',
  scans: 'Scans',
  limits: 'PDF or photograph, up to 25 MB.',
  whoSees: {
    patient: 'The doctor of this visit will see it.',
    doctor: 'The patient will see it.',
    staff:
      'The patient and the doctor will see it. You will not be able to open it again, and once the visit is over or cancelled only the doctor can retract it.',
  },
  sending: (name: string) => `Sending ${name}…`,
  added: (name: string) => `Added: ${name}`,
  notAdded: (name: string) => `Not added: ${name}`,
  stopped: (name: string) => `Sending stopped at ${name}.`,
  tooLarge: 'It is over 25 MB.',
  open: 'Open',
  download: 'Download',
  retractTitle: (name: string) => `Retract “${name}”?`,
  retractText:
    'For a file that does not belong here. It is not erased: the doctor of this visit, and nobody else, will still see it. This cannot be undone.',
  hasBeenRetracted: 'The file has been retracted.',
  reason: 'Reason',
  retracted: (reason: string) => `retracted: ${reason}`,
};

const pl: typeof en = {
  files: 'Pliki',
  add: 'Dodaj plik',
  scans: 'Skany',
  limits: 'PDF lub zdjęcie, do 25 MB.',
  whoSees: {
    patient: 'Plik zobaczy lekarz, który prowadzi tę wizytę.',
    doctor: 'Plik zobaczy pacjent.',
    staff:
      'Plik zobaczą pacjent i lekarz. Ty już go nie otworzysz, a po wizycie lub jej odwołaniu wycofać go może tylko lekarz.',
  },
  sending: (name) => `Wysyłanie: ${name}…`,
  added: (name) => `Dodano: ${name}`,
  notAdded: (name) => `Nie dodano: ${name}`,
  stopped: (name) => `Przerwano wysyłanie na pliku ${name}.`,
  tooLarge: 'Plik ma ponad 25 MB.',
  open: 'Otwórz',
  download: 'Pobierz',
  retractTitle: (name) => `Wycofać „${name}”?`,
  retractText:
    'Dotyczy pliku, który nie powinien tu trafić. Nie zostanie usunięty: nadal zobaczy go lekarz tej wizyty i nikt inny. Tego nie można cofnąć.',
  hasBeenRetracted: 'Plik został wycofany.',
  reason: 'Powód',
  retracted: (reason) => `wycofano: ${reason}`,
};

export const useMessages = messagesHook({ en, pl });
