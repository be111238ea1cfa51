import { formatShortTime, formatTime } from '../../platform/mail/locale.ts';
import type { Platform } from '../../platform/platform.ts';
import { tellPatient } from '../people/messages.ts';
import { holdTopic } from '../slots/holds.ts';
import type { Hold } from '../slots/tables.ts';

const en = {
  subject: 'A time has come free for you',
  opening: 'You are on our waiting list, and this time has come free:',
  heldUntil: 'We are holding it for you until:',
  closing: 'Take it or turn it down on our website, or ring us. If you do nothing, you keep your place on the list.',
  text: (start: string, deadline: string) => `A time is free: ${start}. It is held for you until ${deadline}.`,
};

const pl: typeof en = {
  subject: 'Zwolnił się termin dla Ciebie',
  opening: 'Jesteś na naszej liście oczekujących. Zwolnił się termin:',
  heldUntil: 'Czeka na Ciebie do:',
  closing:
    'Przyjmij go lub odrzuć na naszej stronie albo zadzwoń do nas. Jeśli nic nie zrobisz, zachowasz miejsce na liście.',
  text: (start, deadline) => `Zwolnił się termin: ${start}. Czeka na Ciebie do: ${deadline}.`,
};

export const tellOfOffer = (platform: Platform, hold: Hold & { heldFor: string }) =>
  tellPatient(platform, hold.heldFor, {
    kind: 'offers',
    topic: holdTopic(hold.id),
    expiresAt: hold.expiresAt,
    letter(language) {
      const { subject, opening, heldUntil, closing } = { en, pl }[language];
      const [start, deadline] = [hold.startsAt, hold.expiresAt].map((time) => formatTime(platform, language, time));
      return { subject, paragraphs: [opening, start, `${heldUntil}\n${deadline}`, closing] };
    },
    text(language) {
      const { CLINIC_PHONE: phone, publicUrl } = platform.config;
      const short = (time: number) => formatShortTime(platform, language, time);
      return [
        { en, pl }[language].text(short(hold.startsAt), short(hold.expiresAt)),
        phone ? `Tel. ${phone}` : publicUrl.origin,
      ];
    },
  });
