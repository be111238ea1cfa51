import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  title: 'Ring the patient',
  attempts: 'Attempts at contact',
  noPhone: 'The patient has no phone number on file. Reception can add one.',
  outcomes: { reached: 'Reached', no_answer: 'No answer' },
  rule: 'Before giving the visit up, try three times, five minutes apart.',
  triedEnough: 'Three attempts, five minutes apart, have had no answer. You can mark a no-show.',
  ifVideoFails: 'Ring instead',
};

const pl: typeof en = {
  title: 'Zadzwoń do pacjenta',
  attempts: 'Próby kontaktu',
  noPhone: 'Pacjent nie podał numeru telefonu. Może go dodać rejestracja.',
  outcomes: { reached: 'Połączono', no_answer: 'Nie odbiera' },
  rule: 'Zanim zrezygnujesz z wizyty, spróbuj trzy razy, co pięć minut.',
  triedEnough: 'Trzy próby w odstępach pięciu minut pozostały bez odpowiedzi. Możesz oznaczyć nieobecność.',
  ifVideoFails: 'Zadzwoń zamiast wideo',
};

export const useMessages = messagesHook({ en, pl });
