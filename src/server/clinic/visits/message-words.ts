import type { Language } from '../../../contract/languages.ts';

export const ifUnable = {
  en: 'If you cannot come, please cancel on our website or by phone, so that someone else can have the time.',
  pl: 'Jeśli nie możesz przyjść, odwołaj wizytę na naszej stronie lub telefonicznie. Z terminu skorzysta ktoś inny.',
};

// Each kind has a subject, an opening and perhaps a closing.
const en = {
  booked: ['Your visit is booked', 'Your visit is booked for:', ifUnable.en],
  moved: ['Your visit has moved', 'The new time of your visit is:', ifUnable.en],
  cancelled: ['Your visit is cancelled', 'Your visit at this time is cancelled:'],
  reminder: ['A reminder of your visit', 'We are expecting you on:', ifUnable.en],
  displaced: [
    'Your visit needs another time',
    'We are sorry, but we cannot see you at this time:',
    'Please choose another time on our website, or ring us.',
  ],
  restored: ['Your visit goes ahead after all', 'We can see you as planned after all, on:', ifUnable.en],
  seriesBooked: ['Your visits are booked', 'Your visits are booked for:', ifUnable.en],
  seriesCancelled: ['Your visits are cancelled', 'Your visits at these times are cancelled:'],
  reference: 'Reference',
  reply: 'To confirm or cancel, with no need to sign in:',
  modes: {
    in_person: '',
    phone: 'By phone: do not come to the clinic. The doctor will ring you.',
    video:
      'By video: do not come to the clinic. Sign in on our website, open the visit and join it. You can try your camera there today.',
  },
};

const pl: typeof en = {
  booked: ['Potwierdzenie wizyty', 'Twoja wizyta została umówiona na termin:', ifUnable.pl],
  moved: ['Zmiana terminu wizyty', 'Nowy termin Twojej wizyty:', ifUnable.pl],
  cancelled: ['Wizyta została odwołana', 'Twoja wizyta w tym terminie została odwołana:'],
  reminder: ['Przypomnienie o wizycie', 'Przypominamy o Twojej wizycie:', ifUnable.pl],
  displaced: [
    'Twoją wizytę trzeba przełożyć',
    'Przepraszamy, ale nie możemy Cię przyjąć w tym terminie:',
    'Wybierz inny termin na naszej stronie lub zadzwoń do nas.',
  ],
  restored: ['Twoja wizyta jednak się odbędzie', 'Możemy jednak przyjąć Cię zgodnie z planem:', ifUnable.pl],
  seriesBooked: ['Potwierdzenie wizyt', 'Twoje wizyty zostały umówione na terminy:', ifUnable.pl],
  seriesCancelled: ['Wizyty zostały odwołane', 'Twoje wizyty w tych terminach zostały odwołane:'],
  reference: 'Numer wizyty',
  reply: 'Potwierdź lub odwołaj wizytę, bez logowania:',
  modes: {
    in_person: '',
    phone: 'Teleporada: nie przychodź do przychodni. Lekarz do Ciebie zadzwoni.',
    video:
      'Wideowizyta: nie przychodź do przychodni. Zaloguj się na naszej stronie, otwórz wizytę i dołącz do niej. Kamerę możesz tam sprawdzić już dziś.',
  },
};

export const letterWords = { en, pl };

export type Kind = Exclude<keyof typeof en, 'reference' | 'reply' | 'modes'>;

type TextWords = Record<Kind, (when: string, count: number) => string> & Record<'reply' | 'remote' | 'ring', string>;

export const textWords: Record<Language, TextWords> = {
  en: {
    booked: (when) => `Your visit is booked: ${when}.`,
    moved: (when) => `Your visit has moved to ${when}.`,
    cancelled: (when) => `Your visit is cancelled: ${when}.`,
    reminder: (when) => `Your visit: ${when}.`,
    displaced: (when) => `Sorry, we cannot see you on ${when}. Please choose another time.`,
    restored: (when) => `Your visit goes ahead after all: ${when}.`,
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
    reminder: (when) => `Twoja wizyta: ${when}.`,
    displaced: (when) => `Przepraszamy, wizyta ${when} nie może się odbyć. Wybierz inny termin.`,
    restored: (when) => `Wizyta jednak się odbędzie: ${when}.`,
    seriesBooked: (when, count) => `Umówione wizyty: ${count}. Pierwsza: ${when}.`,
    seriesCancelled: (when, count) => `Odwołane wizyty: ${count}, od ${when}.`,
    reply: 'Potwierdź lub odwołaj:',
    remote: 'Wizyta zdalna.',
    ring: 'Tel.',
  },
};
