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
  skipped: 'Already registered',
  nothingNew: 'This file has nobody new in it.',
  importThem: (count: number) => pluralEn(count, 'Import # patient', 'Import # patients'),
  problems: (count: number) => pluralEn(count, '# problem to correct', '# problems to correct'),
  problemsText: 'Nothing has been saved. Correct the file, then choose it again.',
  row: 'Row',
  column: 'Column',
  problem: 'Problem',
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
  skipped: 'Już zarejestrowani',
  nothingNew: 'W tym pliku nie ma nikogo nowego.',
  importThem: (count) => `Importuj ${pluralPl(count, '# pacjenta', '# pacjentów', '# pacjentów')}`,
  problems: (count) => `${pluralPl(count, '# problem', '# problemy', '# problemów')} do poprawienia`,
  problemsText: 'Niczego nie zapisano. Popraw plik i wybierz go ponownie.',
  row: 'Wiersz',
  column: 'Kolumna',
  problem: 'Problem',
  imported: (count) => `Zaimportowano ${pluralPl(count, '# pacjenta', '# pacjentów', '# pacjentów')}`,
  importedText: 'Można już umawiać im wizyty. Aby ktoś mógł się zalogować, zresetuj mu hasło lub wyślij zaproszenie.',
  toDesk: 'Przejdź do rejestracji',
};

export const useMessages = messagesHook({ en, pl });
