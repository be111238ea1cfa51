import { messagesHook } from '../../kit/i18n/language.ts';
import { pluralEn, pluralPl } from '../../kit/i18n/plural.ts';

const en = {
  find: 'Find a patient',
  newPatient: 'New patient',
  age: (years: number) => pluralEn(years, '# year old', '# years old'),
};

const pl: typeof en = {
  find: 'Znajdź pacjenta',
  newPatient: 'Nowy pacjent',
  age: (years) => pluralPl(years, '# rok', '# lata', '# lat'),
};

export const useMessages = messagesHook({ en, pl });
