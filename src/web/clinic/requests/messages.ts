import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  title: 'Ask for a visit',
  lead: 'Choose a doctor and a time. You need no account.',
  signIn: 'Have an account? Sign in',
  off: 'Please ring us to book',
  offLead: 'This clinic takes no requests from new patients online.',
  detailsTitle: 'Your details',
  detailsLead: 'Give the patient’s name and date of birth, and a contact that you have at hand.',
  codeBy: 'Send me a code by',
  notice: 'Your data',
  readNotice: 'Read the privacy notice',
  acceptNotice: 'I have read the privacy notice and accept it',
  builtInNotice: (clinic: string) =>
    `Your details go to ${clinic}, which uses them to arrange this visit and to write to you about it. If the request is accepted, they become part of your patient file. Otherwise they are erased within a week. To ask about your data or your rights, contact the clinic.`,
  sendCode: 'Send the code',
  otherTime: 'Choose another time',
  codeTitle: 'Enter the code',
  codeLead: (contact: string) =>
    `We have sent six digits to ${contact}. They work for 20 minutes. Keep this page open.`,
  code: 'Code',
  confirm: 'Ask for this visit',
  noCode: 'No code? Check your details',
  taken: 'Someone has just taken this time. Choose another; your details are kept.',
  dayFull: 'We cannot take another request for this day online. Please try another day, or ring us.',
  orRing: 'Or ring the clinic.',
  askAgain: 'Ask for another visit',
  heldTitle: 'We are holding this time for you',
  heldText: (contact: string) =>
    `The visit is booked once reception has accepted it. We will send the answer to ${contact}.`,
};

const pl: typeof en = {
  title: 'Umów pierwszą wizytę',
  lead: 'Wybierz lekarza i termin. Nie potrzebujesz konta.',
  signIn: 'Masz konto? Zaloguj się',
  off: 'Aby się umówić, zadzwoń',
  offLead: 'Ta przychodnia nie przyjmuje przez internet próśb od nowych pacjentów.',
  detailsTitle: 'Twoje dane',
  detailsLead: 'Podaj imię, nazwisko i datę urodzenia pacjenta oraz kontakt, który masz pod ręką.',
  codeBy: 'Jak wysłać Ci kod?',
  notice: 'Dane osobowe',
  readNotice: 'Przeczytaj klauzulę informacyjną',
  acceptNotice: 'Znam i akceptuję klauzulę informacyjną',
  builtInNotice: (clinic) =>
    `Odbiorca Twoich danych: ${clinic}. Posłużą one do umówienia tej wizyty i wysyłania wiadomości o niej. Jeśli prośba zostanie przyjęta, trafią do Twojej kartoteki. W przeciwnym razie usuniemy je w ciągu tygodnia. W sprawie swoich danych i praw skontaktuj się z przychodnią.`,
  sendCode: 'Wyślij kod',
  otherTime: 'Wybierz inny termin',
  codeTitle: 'Wpisz kod',
  codeLead: (contact) => `Wysłaliśmy sześciocyfrowy kod na ${contact}. Działa przez 20 minut. Nie zamykaj tej strony.`,
  code: 'Kod',
  confirm: 'Poproś o tę wizytę',
  noCode: 'Kod nie dotarł? Sprawdź dane',
  taken: 'Ktoś właśnie zajął ten termin. Wybierz inny; Twoje dane zostają.',
  dayFull: 'Na ten dzień nie przyjmiemy już prośby przez internet. Wybierz inny dzień albo zadzwoń.',
  orRing: 'Możesz też zadzwonić do przychodni.',
  askAgain: 'Poproś o kolejną wizytę',
  heldTitle: 'Ten termin czeka na Ciebie',
  heldText: (contact) => `Wizyta będzie umówiona, gdy potwierdzi ją rejestracja. Odpowiedź wyślemy na ${contact}.`,
};

export const useMessages = messagesHook({ en, pl });
