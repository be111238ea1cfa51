import { formatTime } from '../../platform/mail/locale.ts';
import type { Platform } from '../../platform/platform.ts';
import { mailPatient } from '../people/mail.ts';
import { holdTopic } from '../slots/holds.ts';
import type { Hold } from '../slots/tables.ts';

const en = {
  subject: 'A time has come free for you',
  opening: 'You are on our waiting list, and this time has come free:',
  heldUntil: 'We are holding it for you until:',
  closing: 'Take it or turn it down on our website, or ring us. If you do nothing, you keep your place on the list.',
};

const pl: typeof en = {
  subject: 'Zwolnił się termin dla Ciebie',
  opening: 'Jesteś na naszej liście oczekujących. Zwolnił się termin:',
  heldUntil: 'Czeka na Ciebie do:',
  closing:
    'Przyjmij go lub odrzuć na naszej stronie albo zadzwoń do nas. Jeśli nic nie zrobisz, zachowasz miejsce na liście.',
};

export const mailOffer = (platform: Platform, hold: Hold) =>
  mailPatient(
    platform,
    hold.heldFor,
    (language) => {
      const { subject, opening, heldUntil, closing } = { en, pl }[language];
      const [start, deadline] = [hold.startsAt, hold.expiresAt].map((time) => formatTime(platform, language, time));
      return { subject, paragraphs: [opening, start, `${heldUntil}\n${deadline}`, closing] };
    },
    { topic: holdTopic(hold.id), expiresAt: hold.expiresAt },
  );
