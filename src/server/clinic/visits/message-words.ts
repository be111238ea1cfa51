import type { Language } from '../../../contract/languages.ts';

// A guardian gets the same words as the patient, so none of them says whose visit it is. The greeting does.

export const ifUnable = {
  en: 'If the time no longer suits, please cancel on our website or by phone, so that someone else can have the time.',
  pl: 'Jeśli termin już nie pasuje, odwołaj wizytę na naszej stronie lub telefonicznie. Z terminu skorzysta ktoś inny.',
};

// Each kind has a subject, an opening and perhaps a closing.
const en = {
  booked: ['The visit is booked', 'The visit is booked for:', ifUnable.en],
  moved: ['The visit has moved', 'The new time of the visit is:', ifUnable.en],
  cancelled: ['The visit is cancelled', 'The visit at this time is cancelled:'],
  reminder: ['A reminder of the visit', 'The visit is on:', ifUnable.en],
  displaced: [
    'The visit needs another time',
    'We are sorry, but the visit cannot go ahead at this time:',
    'Please choose another time on our website, or ring us.',
  ],
  restored: ['The visit goes ahead after all', 'The visit goes ahead as planned after all, on:', ifUnable.en],
  seriesBooked: ['The visits are booked', 'The visits are booked for:', ifUnable.en],
  seriesCancelled: ['The visits are cancelled', 'The visits at these times are cancelled:'],
  reference: 'Reference',
  reply: 'To confirm or cancel, with no need to sign in:',
  modes: {
    in_person: '',
    phone: 'By phone: do not come to the clinic. The doctor will ring.',
    video:
      'By video: do not come to the clinic. Sign in on our website, open the visit and join it. You can try your camera there today.',
  },
};

const pl: typeof en = {
  booked: ['Potwierdzenie wizyty', 'Wizyta została umówiona na termin:', ifUnable.pl],
  moved: ['Zmiana terminu wizyty', 'Nowy termin wizyty:', ifUnable.pl],
  cancelled: ['Wizyta została odwołana', 'Wizyta w tym terminie została odwołana:'],
  reminder: ['Przypomnienie o wizycie', 'Przypominamy o wizycie:', ifUnable.pl],
  displaced: [
    'Wizytę trzeba przełożyć',
    'Przepraszamy, ale wizyta nie może się odbyć w tym terminie:',
    'Wybierz inny termin na naszej stronie lub zadzwoń do nas.',
  ],
  restored: ['Wizyta jednak się odbędzie', 'Wizyta jednak odbędzie się zgodnie z planem:', ifUnable.pl],
  seriesBooked: ['Potwierdzenie wizyt', 'Wizyty zostały umówione na terminy:', ifUnable.pl],
  seriesCancelled: ['Wizyty zostały odwołane', 'Wizyty w tych terminach zostały odwołane:'],
  reference: 'Numer wizyty',
  reply: 'Potwierdź lub odwołaj wizytę, bez logowania:',
  modes: {
    in_person: '',
    phone: 'Teleporada: nie przychodź do przychodni. Lekarz zadzwoni.',
    video:
      'Wideowizyta: nie przychodź do przychodni. Zaloguj się na naszej stronie, otwórz wizytę i dołącz do niej. Kamerę możesz tam sprawdzić już dziś.',
  },
};

export const letterWords = { en, pl };

export type Kind = Exclude<keyof typeof en, 'reference' | 'reply' | 'modes'>;

type TextWords = Record<Kind, (when: string, count: number) => string> & Record<'reply' | 'remote' | 'ring', string>;

export const textWords: Record<Language, TextWords> = {
  en: {
    booked: (when) => `The visit is booked: ${when}.`,
    moved: (when) => `The visit has moved to ${when}.`,
    cancelled: (when) => `The visit is cancelled: ${when}.`,
    reminder: (when) => `Visit: ${when}.`,
    displaced: (when) => `Sorry, the visit on ${when} cannot go ahead. Please choose another time.`,
    restored: (when) => `The visit goes ahead after all: ${when}.`,
    seriesBooked: (when, count) => `${count} visits are booked. The first: ${when}.`,
    seriesCancelled: (when, count) => `${count} visits are cancelled, from ${when} on.`,
    reply: 'Confirm or cancel:',
    remote: 'It is remote.',
    ring: 'Tel.',
  },
  pl: {
    booked: (when) => `Wizyta umówiona: ${when}.`,
    moved: (when) => `Nowy termin wizyty: ${when}.`,
    cancelled: (when) => `Wizyta odwołana: ${when}.`,
    reminder: (when) => `Wizyta: ${when}.`,
    displaced: (when) => `Przepraszamy, wizyta ${when} nie może się odbyć. Wybierz inny termin.`,
    restored: (when) => `Wizyta jednak się odbędzie: ${when}.`,
    seriesBooked: (when, count) => `Umówione wizyty: ${count}. Pierwsza: ${when}.`,
    seriesCancelled: (when, count) => `Odwołane wizyty: ${count}, od ${when}.`,
    reply: 'Potwierdź lub odwołaj:',
    remote: 'Wizyta zdalna.',
    ring: 'Tel.',
  },
};
