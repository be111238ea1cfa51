import { day } from '../../platform/clock.ts';
import { formatShortTime, formatTime } from '../../platform/mail/locale.ts';
import { type Handling, type Mail, queueMail, queueText } from '../../platform/mail/outbox.ts';
import { oneSegment } from '../../platform/mail/text.ts';
import type { Platform } from '../../platform/platform.ts';
import type { StoredVisit } from '../feature.ts';
import { wordingOf } from '../visits/messages.ts';
import type { Details } from './store.ts';

// Nothing that a stranger has typed goes into these, so the form cannot carry their words to someone else.
const words = {
  en: {
    codeSubject: 'Your code',
    code: (code: string) => `Your code to ask for a visit is ${code}. If you did not ask, ignore this.`,
    declinedSubject: 'We cannot confirm your visit',
    declined: (when: string) => `Sorry, we cannot confirm your visit on ${when}. Please contact us.`,
  },
  pl: {
    codeSubject: 'Twój kod',
    code: (code: string) => `Twój kod do prośby o wizytę: ${code}. Jeśli to nie Ty, zignoruj tę wiadomość.`,
    declinedSubject: 'Nie możemy potwierdzić wizyty',
    declined: (when: string) => `Niestety nie możemy potwierdzić wizyty: ${when}. Prosimy o kontakt.`,
  },
};

function send(
  platform: Platform,
  details: Details,
  mail: Omit<Mail, 'to'>,
  text: [string, string?],
  handling: Handling,
) {
  const { confirmBy, email = '', phone = '' } = details;
  return confirmBy === 'email'
    ? queueMail(platform, { ...mail, to: email }, handling)
    : queueText(platform, { to: phone, text: oneSegment(platform.config, ...text) }, handling);
}

export function sendCode(platform: Platform, details: Details, expiresAt: number) {
  const { codeSubject: subject, code } = words[details.language];
  const text = code(details.code);
  return send(platform, details, { subject, text }, [text], { urgent: true, expiresAt });
}

/** The same words for a new patient and a known one. */
export function tellAccepted(platform: Platform, details: Details, visit: StoredVisit, handling: Handling) {
  const { letter, text } = wordingOf(platform, [visit], 'booked');
  const { paragraphs, ...mail } = letter(details.language);
  return send(
    platform,
    details,
    { ...mail, text: paragraphs.filter(Boolean).join('\n\n') },
    text(details.language),
    handling,
  );
}

export function tellDeclined(platform: Platform, details: Details, startsAt: number) {
  const { language } = details;
  const { CLINIC_PHONE: phone } = platform.config;
  const { declinedSubject: subject, declined } = words[language];
  const mail = { subject, text: declined(formatTime(platform, language, startsAt)) };
  const text = declined(formatShortTime(platform, language, startsAt));
  return send(platform, details, mail, [text, phone && `Tel. ${phone}`], { expiresAt: platform.clock() + day });
}
