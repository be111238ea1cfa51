import ical, { ICalCalendarMethod, ICalEventStatus } from 'ical-generator';
import type { Language } from '../../../contract/languages.ts';
import { senderEmail } from '../../platform/mail/outbox.ts';
import type { Platform } from '../../platform/platform.ts';
import { isRemote, type VisitRow } from './store.ts';

/** All that leaves the clinic of a visit. Mailboxes and calendars are shared, so no doctor, room or type. */
export type VisitOutline = Pick<VisitRow, 'id' | 'reference' | 'startsAt' | 'endsAt' | 'status' | 'revision' | 'mode'>;

const words = {
  en: { visit: 'Visit', reference: 'Reference' },
  pl: { visit: 'Wizyta', reference: 'Numer wizyty' },
};

/** One UID for the visit's whole life and a rising SEQUENCE, so a calendar updates its entry in place. */
export function calendarFile(
  { config, clock }: Platform,
  visits: VisitOutline[],
  language: Language,
  { mailed = false } = {},
) {
  // RFC 5546 lets a REQUEST or a CANCEL name only one event.
  const [only] = visits.length === 1 ? visits : [];
  const { CANCEL, REQUEST, PUBLISH } = ICalCalendarMethod;
  const method = only?.status === 'cancelled' ? CANCEL : only && mailed ? REQUEST : PUBLISH;
  const calendar = ical({ method, prodId: { company: 'Virtual Clinic', product: 'Visits' } });
  for (const visit of visits) {
    calendar.createEvent({
      id: visit.id,
      sequence: visit.revision,
      stamp: new Date(clock()),
      start: new Date(visit.startsAt),
      end: new Date(visit.endsAt),
      status: visit.status === 'cancelled' ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
      summary: `${words[language].visit}: ${config.CLINIC_NAME}`,
      description: `${words[language].reference}: ${visit.reference}`,
      location: isRemote(visit) ? undefined : config.CLINIC_ADDRESS,
      // The name is written between quotation marks, which iCalendar cannot escape.
      organizer: { name: config.CLINIC_NAME.replaceAll('"', "'"), email: senderEmail(config) },
    });
  }
  return { method, content: `${calendar.toString()}\r\n` };
}
