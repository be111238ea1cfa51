import type { TextKind } from '../../../contract/clinic/messages.ts';
import type { Role } from '../../../contract/domain/roles.ts';
import { day } from '../../platform/clock.ts';
import { formatShortTime, formatTime } from '../../platform/mail/locale.ts';
import { withdrawDelayedMessages, withdrawMessages } from '../../platform/mail/outbox.ts';
import type { Platform } from '../../platform/platform.ts';
import { type News, tellPatient } from '../people/messages.ts';
import { calendarFile, type VisitOutline } from './calendar-file.ts';
import { ifUnable, type Kind, letterWords, textWords } from './message-words.ts';
import { newReplyLink, reminderTopic } from './reply-links.ts';
import { isRemote } from './store.ts';

type Visit = VisitOutline & { patientId: string };

export const newsTopic = (visitId: string) => `visit ${visitId}`;

const isBooking = (kind: Kind) => kind === 'booked' || kind === 'seriesBooked';

function textKindOf(kind: Kind, by: Role | undefined): TextKind {
  if (kind === 'reminder') return 'reminders';
  return by === 'patient' || isBooking(kind) ? 'confirmations' : 'changes';
}

/** News of visits to come is of no use after the last of them. */
function staleAt({ clock }: Platform, visits: Visit[]) {
  const lastEnd = Math.max(...visits.map(({ endsAt }) => endsAt));
  return lastEnd > clock() && lastEnd < clock() + 7 * day ? lastEnd : undefined;
}

/** What both channels say of these visits. */
export function wordingOf(platform: Platform, visits: [Visit, ...Visit[]], kind: Kind): Pick<News, 'letter' | 'text'> {
  const [first] = visits;
  const goesAhead = letterWords.en[kind][2] === ifUnable.en;
  return {
    letter(language, link) {
      const words = letterWords[language];
      const [subject = '', opening, closing] = words[kind];
      const times = visits.map(
        ({ startsAt, reference }) => `${formatTime(platform, language, startsAt)}\n${words.reference}: ${reference}`,
      );
      const mode = goesAhead ? words.modes[first.mode ?? 'in_person'] : undefined;
      const calendar = { filename: 'visit.ics', ...calendarFile(platform, visits, language, { mailed: true }) };
      return {
        subject,
        paragraphs: [opening, ...times, mode, link && `${words.reply}\n${link}`, closing],
        calendar: kind === 'displaced' ? undefined : calendar,
      };
    },
    text(language, link) {
      const words = textWords[language];
      const { CLINIC_PHONE: phone } = platform.config;
      const body = words[kind](formatShortTime(platform, language, first.startsAt), visits.length);
      const ending = link ? `${words.reply} ${link}` : phone && `${words.ring} ${phone}`;
      return [goesAhead && isRemote(first) ? `${body} ${words.remote}` : body, ending];
    },
  };
}

/** One message about one or more visits of a patient. `by` is whoever made the change. Returns the channels that it takes. */
export async function tellOfVisits(platform: Platform, visits: Visit[], kind: Kind, by?: Role) {
  const [first, ...others] = visits;
  if (!first) return [];
  if (!isBooking(kind) && kind !== 'reminder') {
    for (const { id } of visits) {
      await withdrawMessages(platform.db, reminderTopic(id));
      await withdrawDelayedMessages(platform.db, newsTopic(id));
    }
  }
  const handling: Partial<News> =
    kind === 'reminder'
      ? {
          topic: reminderTopic(first.id),
          expiresAt: first.startsAt,
          link: (channel, recipientId) => newReplyLink(platform, first, channel, recipientId),
        }
      : // News of one visit must not withdraw a message that tells of others too.
        { topic: others.length === 0 ? newsTopic(first.id) : undefined, expiresAt: staleAt(platform, visits) };
  return tellPatient(platform, first.patientId, {
    ...wordingOf(platform, [first, ...others], kind),
    ...handling,
    kind: textKindOf(kind, by),
    selfMade: by === 'patient',
  });
}

export const tellOfVisit = (platform: Platform, visit: Visit, kind: Kind, by?: Role) =>
  tellOfVisits(platform, [visit], kind, by);
