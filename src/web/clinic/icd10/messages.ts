import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  diagnosis: 'Diagnosis',
  searchHint: 'Type an ICD-10 code or words, then Enter. Ctrl+Enter saves the note.',
  typeHint: 'Type the ICD-10 code and its name, then Enter. Ctrl+Enter saves the note.',
  matches: 'Matching diagnoses',
  usual: 'Your usual diagnoses',
  chosen: 'Diagnoses of this visit',
  notAdded: {
    title: 'Leave without this diagnosis?',
    text: 'You have typed a diagnosis but not added it, so it is not in the draft.',
    stay: 'Keep editing',
    discard: 'Leave without it',
  },
  noMatch: 'Nothing matches. You can type a code and its name, such as “J00 Common cold”.',
  remove: (code: string) => `Remove ${code}`,
  list: 'ICD-10 list',
  noList:
    'Without it, doctors type each code and name. Upload the XML of Centrum e-Zdrowia, or a CSV or Excel table of codes and names.',
  hasList: (codes: number, when: string) => `Codes: ${codes}, uploaded ${when}. A new list changes no saved entry.`,
  upload: 'Upload the list',
  replace: 'Replace the list',
  imported: (codes: number, skipped: number) =>
    `Codes uploaded: ${codes}.${skipped > 1 ? ` Rows with no code or name, left out: ${skipped}.` : ''}`,
  causes: {
    no_codes: 'This file is no list of ICD-10 codes with their names.',
    damaged_xml: 'This XML is damaged or cut short. Download it again.',
  },
  saveAgain: 'This file could not be read. Save it as CSV in UTF-8, or as xlsx.',
  unchanged: 'The list is unchanged.',
};

const pl: typeof en = {
  diagnosis: 'Rozpoznanie',
  searchHint: 'Wpisz kod ICD-10 lub słowa i naciśnij Enter. Ctrl+Enter zapisuje notatkę.',
  typeHint: 'Wpisz kod ICD-10 oraz nazwę i naciśnij Enter. Ctrl+Enter zapisuje notatkę.',
  matches: 'Pasujące rozpoznania',
  usual: 'Twoje częste rozpoznania',
  chosen: 'Rozpoznania z tej wizyty',
  notAdded: {
    title: 'Wyjść bez tego rozpoznania?',
    text: 'Wpisane rozpoznanie nie zostało dodane, więc nie ma go w szkicu.',
    stay: 'Wróć do edycji',
    discard: 'Wyjdź bez niego',
  },
  noMatch: 'Brak wyników. Możesz wpisać kod i nazwę, np. „J00 Przeziębienie”.',
  remove: (code) => `Usuń ${code}`,
  list: 'Lista ICD-10',
  noList:
    'Bez niej lekarze wpisują kod i nazwę ręcznie. Wgraj plik XML Centrum e-Zdrowia albo tabelę kodów i nazw (CSV lub Excel).',
  hasList: (codes, when) => `Liczba kodów: ${codes}, wgrano ${when}. Nowa lista nie zmienia zapisanych wpisów.`,
  upload: 'Wgraj listę',
  replace: 'Zastąp listę',
  imported: (codes, skipped) =>
    `Wgrane kody: ${codes}.${skipped > 1 ? ` Pominięte wiersze bez kodu lub nazwy: ${skipped}.` : ''}`,
  causes: {
    no_codes: 'Ten plik nie jest listą kodów ICD-10 z nazwami.',
    damaged_xml: 'Ten plik XML jest uszkodzony lub niepełny. Pobierz go ponownie.',
  },
  saveAgain: 'Nie udało się odczytać pliku. Zapisz go jako CSV w UTF-8 albo jako xlsx.',
  unchanged: 'Lista pozostała bez zmian.',
};

export const useMessages = messagesHook({ en, pl });
