import { formatTime, languageOf } from '../../platform/mail/locale.ts';
import { queueMail, withdrawDelayedMail, withdrawMail } from '../../platform/mail/outbox.ts';
import type { Platform } from '../../platform/platform.ts';
import { findAccount } from '../../security/accounts/store.ts';
import { calendarFile, type VisitOutline } from './calendar-file.ts';

const en = {
  booked: ['Your visit is booked', 'Your visit is booked for:'],
  moved: ['Your visit has moved', 'The new time of your visit is:'],
  cancelled: ['Your visit is cancelled', 'Your visit at this time is cancelled:'],
  reminder: ['A reminder of your visit', 'We are expecting you on:'],
  // The first name says whose visit it is where a family shares a mailbox.
  greeting: (firstName: string) => `Hello ${firstName},`,
  reference: 'Reference',
  ifUnable: 'If you cannot come, please cancel on our website or by phone, so that someone else can have the time.',
};

const pl: typeof en = {
  booked: ['Potwierdzenie wizyty', 'Twoja wizyta została umówiona na termin:'],
  moved: ['Zmiana terminu wizyty', 'Nowy termin Twojej wizyty:'],
  cancelled: ['Wizyta została odwołana', 'Twoja wizyta w tym terminie została odwołana:'],
  reminder: ['Przypomnienie o wizycie', 'Przypominamy o Twojej wizycie:'],
  greeting: (firstName) => `Dzień dobry!\n\nDotyczy: ${firstName}`,
  reference: 'Numer wizyty',
  ifUnable:
    'Jeśli nie możesz przyjść, odwołaj wizytę na naszej stronie lub telefonicznie. Z terminu skorzysta ktoś inny.',
};

export async function mailAboutVisit(
  platform: Platform,
  visit: VisitOutline & { patientId: string },
  kind: 'booked' | 'moved' | 'cancelled' | 'reminder',
) {
  const [news, reminder] = [`visit ${visit.id}`, `reminder ${visit.id}`];
  if (kind === 'moved' || kind === 'cancelled') {
    await withdrawMail(platform.db, reminder);
    await withdrawDelayedMail(platform.db, news);
  }
  const patient = await findAccount(platform.db, visit.patientId);
  if (!patient?.email) return;
  const language = languageOf(platform, patient);
  const words = { en, pl }[language];
  const [subject = '', opening] = words[kind];
  const details = `${formatTime(platform, language, visit.startsAt)}\n${words.reference}: ${visit.reference}`;
  const text = [
    words.greeting(patient.firstName || patient.lastName),
    opening,
    details,
    kind !== 'cancelled' && words.ifUnable,
  ];
  await queueMail(
    platform,
    {
      to: patient.email,
      subject,
      text: text.filter(Boolean).join('\n\n'),
      calendar: { filename: 'visit.ics', ...calendarFile(platform, visit, language) },
    },
    kind === 'reminder' ? { topic: reminder, expiresAt: visit.startsAt } : { topic: news },
  );
}
