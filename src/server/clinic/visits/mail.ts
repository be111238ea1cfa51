import { formatTime } from '../../platform/mail/locale.ts';
import { withdrawDelayedMail, withdrawMail } from '../../platform/mail/outbox.ts';
import type { Platform } from '../../platform/platform.ts';
import { mailPatient } from '../people/mail.ts';
import { calendarFile, type VisitOutline } from './calendar-file.ts';

const ifUnable = {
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
  modes: {
    in_person: '',
    phone: 'By phone: do not come to the clinic.',
    video: 'By video: do not come to the clinic.',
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
  modes: {
    in_person: '',
    phone: 'Teleporada: nie przychodź do przychodni.',
    video: 'Wideowizyta: nie przychodź do przychodni.',
  },
};

type Kind = Exclude<keyof typeof en, 'reference' | 'modes'>;
type Visit = VisitOutline & { patientId: string };

const topicsOf = ({ id }: Visit) => ({ news: `visit ${id}`, reminder: `reminder ${id}` });

/** One message about one or more visits of a patient. Returns whether there was an address. */
export async function mailAboutVisits(platform: Platform, visits: Visit[], kind: Kind) {
  const [first] = visits;
  if (!first) return false;
  const { news, reminder } = topicsOf(first);
  if (kind !== 'booked' && kind !== 'seriesBooked' && kind !== 'reminder') {
    for (const topics of visits.map(topicsOf)) {
      await withdrawMail(platform.db, topics.reminder);
      await withdrawDelayedMail(platform.db, topics.news);
    }
  }
  // News of one visit must not withdraw a message that tells of others too.
  const topic = visits.length === 1 ? news : undefined;
  return mailPatient(
    platform,
    first.patientId,
    (language) => {
      const words = { en, pl }[language];
      const [subject = '', opening, closing] = words[kind];
      const times = visits.map(
        ({ startsAt, reference }) => `${formatTime(platform, language, startsAt)}\n${words.reference}: ${reference}`,
      );
      const goesAhead = closing === ifUnable[language];
      const calendar = { filename: 'visit.ics', ...calendarFile(platform, visits, language) };
      return {
        subject,
        paragraphs: [opening, ...times, goesAhead ? words.modes[first.mode ?? 'in_person'] : undefined, closing],
        calendar: kind === 'displaced' ? undefined : calendar,
      };
    },
    kind === 'reminder' ? { topic: reminder, expiresAt: first.startsAt } : { topic },
  );
}

export const mailAboutVisit = (platform: Platform, visit: Visit, kind: Kind) =>
  mailAboutVisits(platform, [visit], kind);
