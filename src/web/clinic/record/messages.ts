import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  title: 'My data',
  lead: 'Your record belongs to you. Take a copy, and see who has looked at it.',
  titleFor: (name: string) => `${name}: data`,
  leadFor: 'You see this as their guardian. Their log shows what you open.',
  pdf: 'The whole record as a PDF',
  pdfLead: 'With numbered pages, for a doctor or an office.',
  downloadPdf: 'Download PDF',
  printable: 'Printable history',
  printableLead: 'Visits and notes on one page, to read or print.',
  open: 'Open',
  export: 'File for another clinic',
  exportLead: 'The whole record in the FHIR format, which medical systems can read.',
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
  titleFor: (name) => `${name}: dane`,
  leadFor: 'Widzisz te dane jako opiekun. Dziennik tej osoby pokazuje, co otwierasz.',
  pdf: 'Cała dokumentacja w pliku PDF',
  pdfLead: 'Z numerowanymi stronami, dla lekarza lub urzędu.',
  downloadPdf: 'Pobierz PDF',
  printable: 'Historia do wydruku',
  printableLead: 'Wizyty i notatki na jednej stronie, do czytania lub wydruku.',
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
