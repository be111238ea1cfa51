import { messagesHook } from '../../kit/i18n/language.ts';
import { pluralEn, pluralPl } from '../../kit/i18n/plural.ts';

const en = {
  requests: 'Requests for a visit',
  lead: 'Each holds its time until you answer, for a week at most. The sender is told either way.',
  waiting: (count: number) => pluralEn(count, '# request for a visit', '# requests for a visit'),
  answer: 'Answer',
  none: 'No request is waiting',
  where: (address: string) => `New patients ask at ${address}`,
  confirmedBy: { email: 'E-mail confirmed', sms: 'Phone confirmed' },
  timeGone: 'The time has gone',
  timeGoneText: 'Agree on another time with them and book it as usual, or decline.',
  accept: 'Accept',
  decline: 'Decline',
  declineQuestion: (name: string) => ({
    title: 'Decline this request?',
    text: `${name} is told that we cannot confirm this time, and their details are erased.`,
    confirm: 'Decline the request',
  }),
  declined: 'The request has been declined.',
  whoIsIt: 'Who is this?',
  chooseWho: 'Choose whether this is a known patient or a new one.',
  newPatient: 'A new patient',
  findAnother: 'Look among known patients',
  find: 'Find a patient',
  otherContact:
    'The request comes from a contact that this patient does not have with us. Ring their own number before you accept. Their details stay as they are, and they are told too.',
  accepted: (name: string, when: string) => `Booked: ${name}, ${when}.`,
  registered: (name: string) =>
    `${name} is now a patient, with no password yet. Invite them, or hand one out, from their card.`,
  openPatient: 'Open the patient',
  inOtherRole: 'New patients’ requests for a visit do not show here. To see and answer them, sign in as Reception.',
};

const pl: typeof en = {
  requests: 'Prośby o wizytę',
  lead: 'Każda blokuje swój termin do Twojej odpowiedzi, najwyżej przez tydzień. Nadawca zawsze dostaje wiadomość.',
  waiting: (count) => `${pluralPl(count, '# prośba', '# prośby', '# próśb')} o wizytę`,
  answer: 'Odpowiedz',
  none: 'Żadna prośba nie czeka',
  where: (address) => `Nowi pacjenci proszą o wizytę pod adresem ${address}`,
  confirmedBy: { email: 'E-mail potwierdzony', sms: 'Telefon potwierdzony' },
  timeGone: 'Termin przepadł',
  timeGoneText: 'Ustal z tą osobą inny termin i umów ją jak zwykle albo odrzuć prośbę.',
  accept: 'Przyjmij',
  decline: 'Odrzuć',
  declineQuestion: (name) => ({
    title: 'Odrzucić tę prośbę?',
    text: `${name} dowie się, że nie potwierdzamy tego terminu, a dane z prośby zostaną usunięte.`,
    confirm: 'Odrzuć prośbę',
  }),
  declined: 'Prośba została odrzucona.',
  whoIsIt: 'Kto to jest?',
  chooseWho: 'Wybierz, czy to znany pacjent, czy nowy.',
  newPatient: 'Nowy pacjent',
  findAnother: 'Poszukaj wśród pacjentów',
  find: 'Znajdź pacjenta',
  otherContact:
    'Prośba przyszła z adresu lub numeru, którego ten pacjent u nas nie ma. Zanim ją przyjmiesz, zadzwoń pod jego numer. Jego dane się nie zmienią, a on też dostanie wiadomość.',
  accepted: (name, when) => `Umówiono: ${name}, ${when}.`,
  registered: (name) =>
    `${name} ma już konto, na razie bez hasła. Z karty pacjenta wyślesz zaproszenie albo wydasz hasło.`,
  openPatient: 'Karta pacjenta',
  inOtherRole: 'Tu nie widać próśb nowych pacjentów o wizytę. Aby na nie odpowiedzieć, zaloguj się w roli Rejestracja.',
};

export const useMessages = messagesHook({ en, pl });
