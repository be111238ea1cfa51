import { formatShortTime, formatTime } from '../../platform/mail/locale.ts';
import type { Platform } from '../../platform/platform.ts';
import { tellPatient } from '../people/messages.ts';
import { holdTopic } from '../slots/holds.ts';
import type { Hold } from '../slots/tables.ts';

const en = {
  subject: 'A time has come free',
  opening: 'We can offer this time from our waiting list:',
  heldUntil: 'We are holding it until:',
  closing: 'Take it or turn it down on our website, or ring us. If you do nothing, the place on the list is kept.',
  text: (start: string, deadline: string) => `A time is free: ${start}. It is held until ${deadline}.`,
};

const pl: typeof en = {
  subject: 'Zwolnił się termin',
  opening: 'Proponujemy termin z listy oczekujących:',
  heldUntil: 'Rezerwujemy go do:',
  closing:
    'Przyjmij go lub odrzuć na naszej stronie albo zadzwoń do nas. Jeśli nic nie zrobisz, miejsce na liście nie przepadnie.',
  text: (start, deadline) => `Zwolnił się termin: ${start}. Rezerwujemy go do: ${deadline}.`,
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
