import type { dateOrders, importEncodings } from '../../contract/api/patients.ts';
import { messagesHook } from '../i18n/language.ts';
import { pluralEn, pluralPl } from '../i18n/plural.ts';

const en = {
  title: 'Import patients',
  lead: 'You see a preview before anything is saved, and nobody is added twice.',
  drop: 'Drop a patient list here',
  formats: (rows: number) =>
    `A CSV or Excel (xlsx) file of up to ${pluralEn(rows, '# row', '# rows')}, with headers such as First name, Last name, PESEL, Date of birth, E-mail and Phone.`,
  choose: 'Choose a file',
  chooseAnother: 'Choose another file',
  stages: {
    sending: 'Sending the file…',
    reading: 'Reading the file…',
    checking: 'Checking the rows…',
    saving: 'Saving the patients…',
  },
  newPatients: 'New patients',
  skipped: 'Registered already, or repeated',
  nothingNew: 'This file has nobody new in it.',
  importThem: (count: number) => pluralEn(count, 'Import # patient', 'Import # patients'),
  problemsFound: (count: number) => pluralEn(count, '# problem to correct', '# problems to correct'),
  problemsText: 'Nothing has been saved. Correct the file, then choose it again.',
  row: 'Row',
  content: 'In the file',
  finding: 'What we found',
  problems: 'Problems',
  warnings: 'Worth a look',
  firstOf: (shown: number, all: number) => `the first ${shown} of ${all}`,
  seeRow: (row: number) => `See row ${row}.`,
  previewReady: 'The preview is ready.',
  recognised: 'Columns recognised',
  ignored: (headers: string) => `Not imported: ${headers}.`,
  firstRows: 'The first rows, as we read them',
  chooseOne: 'Choose…',
  encoding: {
    label: 'How are the letters encoded?',
    options: {
      'utf-8': 'UTF-8',
      'windows-1250': 'Windows-1250 (Polish Excel)',
      'iso-8859-2': 'ISO-8859-2 (older Polish systems)',
      'windows-1252': 'Windows-1252 (Western European)',
    } satisfies Record<(typeof importEncodings)[number], string>,
  },
  dateOrder: {
    label: 'What does 01/03/1990 mean in this file?',
    options: { 'day-first': '1 March 1990', 'month-first': '3 January 1990' } satisfies Record<
      (typeof dateOrders)[number],
      string
    >,
  },
  imported: (count: number) => pluralEn(count, '# patient has been imported', '# patients have been imported'),
  importedText: 'You can book visits for them now. To let one sign in, reset their password or send an invitation.',
  toDesk: 'Go to the desk',
};

const pl: typeof en = {
  title: 'Import pacjentów',
  lead: 'Przed zapisaniem zobaczysz podgląd, a nikt nie zostanie dodany dwa razy.',
  drop: 'Upuść tutaj listę pacjentów',
  formats: (rows) =>
    `Plik CSV lub Excel (xlsx), najwyżej ${pluralPl(rows, '# wiersz', '# wiersze', '# wierszy')}, z nagłówkami takimi jak Imię, Nazwisko, PESEL, Data urodzenia, E-mail i Telefon.`,
  choose: 'Wybierz plik',
  chooseAnother: 'Wybierz inny plik',
  stages: {
    sending: 'Wysyłanie pliku…',
    reading: 'Odczytywanie pliku…',
    checking: 'Sprawdzanie wierszy…',
    saving: 'Zapisywanie pacjentów…',
  },
  newPatients: 'Nowi pacjenci',
  skipped: 'Już zarejestrowani lub powtórzeni',
  nothingNew: 'W tym pliku nie ma nikogo nowego.',
  importThem: (count) => `Importuj ${pluralPl(count, '# pacjenta', '# pacjentów', '# pacjentów')}`,
  problemsFound: (count) => `${pluralPl(count, '# problem', '# problemy', '# problemów')} do poprawienia`,
  problemsText: 'Niczego nie zapisano. Popraw plik i wybierz go ponownie.',
  row: 'Wiersz',
  content: 'W pliku',
  finding: 'Uwaga',
  problems: 'Problemy',
  warnings: 'Warto sprawdzić',
  firstOf: (shown, all) => `pokazano ${shown} z ${all}`,
  seeRow: (row) => `Zobacz wiersz ${row}.`,
  previewReady: 'Podgląd jest gotowy.',
  recognised: 'Rozpoznane kolumny',
  ignored: (headers) => `Nie importujemy: ${headers}.`,
  firstRows: 'Pierwsze wiersze po odczytaniu',
  chooseOne: 'Wybierz…',
  encoding: {
    label: 'Jak zakodowano litery?',
    options: {
      'utf-8': 'UTF-8',
      'windows-1250': 'Windows-1250 (polski Excel)',
      'iso-8859-2': 'ISO-8859-2 (starsze polskie systemy)',
      'windows-1252': 'Windows-1252 (zachodnioeuropejskie)',
    },
  },
  dateOrder: {
    label: 'Co w tym pliku oznacza 01/03/1990?',
    options: { 'day-first': '1 marca 1990', 'month-first': '3 stycznia 1990' },
  },
  imported: (count) => `Zaimportowano ${pluralPl(count, '# pacjenta', '# pacjentów', '# pacjentów')}`,
  importedText: 'Można już umawiać im wizyty. Aby ktoś mógł się zalogować, zresetuj mu hasło lub wyślij zaproszenie.',
  toDesk: 'Przejdź do pacjentów',
};

export const useMessages = messagesHook({ en, pl });
