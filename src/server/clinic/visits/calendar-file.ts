import ical, { ICalCalendarMethod, ICalEventStatus } from 'ical-generator';
import type { Language } from '../../../contract/languages.ts';
import { senderEmail } from '../../platform/mail/outbox.ts';
import type { Platform } from '../../platform/platform.ts';
import type { VisitRow } from './store.ts';

/** All that leaves the clinic of a visit. Mailboxes and calendars are shared, so no doctor, specialty or room. */
export type VisitOutline = Pick<VisitRow, 'id' | 'reference' | 'startsAt' | 'endsAt' | 'status' | 'revision'>;

const words = {
  en: { visit: 'Visit', reference: 'Reference' },
  pl: { visit: 'Wizyta', reference: 'Numer wizyty' },
};

/** One UID for the visit's whole life and a rising SEQUENCE, so a calendar updates its entry in place. */
export function calendarFile({ config, clock }: Platform, visit: VisitOutline, language: Language) {
  const cancelled = visit.status === 'cancelled';
  const method = cancelled ? ICalCalendarMethod.CANCEL : ICalCalendarMethod.PUBLISH;
  const calendar = ical({ method, prodId: { company: 'Virtual Clinic', product: 'Visits' } });
  calendar.createEvent({
    id: visit.id,
    sequence: visit.revision,
    stamp: new Date(clock()),
    start: new Date(visit.startsAt),
    end: new Date(visit.endsAt),
    status: cancelled ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
    summary: `${words[language].visit}: ${config.CLINIC_NAME}`,
    description: `${words[language].reference}: ${visit.reference}`,
    location: config.CLINIC_ADDRESS,
    // The name is written between quotation marks, which iCalendar cannot escape.
    organizer: { name: config.CLINIC_NAME.replaceAll('"', "'"), email: senderEmail(config) },
  });
  return { method, content: `${calendar.toString()}\r\n` };
}
