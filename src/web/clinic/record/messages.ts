import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  title: 'My data',
  lead: 'Your record belongs to you. Take a copy, and see who has looked at it.',
  printable: 'Printable history',
  printableLead: 'Your visits and notes, to print or to save as a PDF.',
  open: 'Open',
  export: 'File for another clinic',
  exportLead: 'Your whole record in the FHIR format, which medical systems can read.',
  download: 'Download',
  history: 'History of visits',
  printedOn: 'Printed on',
  patient: 'Patient',
  birthDate: 'Date of birth',
  noHistory: 'You have no past visits yet.',
};

const pl: typeof en = {
  title: 'Moje dane',
  lead: 'Twoja dokumentacja należy do Ciebie. Pobierz kopię i sprawdź, kto do niej zaglądał.',
  printable: 'Historia do wydruku',
  printableLead: 'Twoje wizyty i notatki do wydrukowania lub zapisania jako PDF.',
  open: 'Otwórz',
  export: 'Plik dla innej przychodni',
  exportLead: 'Cała dokumentacja w formacie FHIR, który odczytują systemy medyczne.',
  download: 'Pobierz',
  history: 'Historia wizyt',
  printedOn: 'Data wydruku',
  patient: 'Pacjent',
  birthDate: 'Data urodzenia',
  noHistory: 'Nie masz jeszcze minionych wizyt.',
};

export const useMessages = messagesHook({ en, pl });
