import type { waitlistAuditActions } from '../../../contract/clinic/waitlist.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'waitlist.joined': {
    trail: { en: 'Put on the waiting list', pl: 'Zapis na listę oczekujących' },
    log: { en: 'Put you on the waiting list', pl: 'Zapisanie Cię na listę oczekujących' },
  },
  'waitlist.read': {
    trail: {
      en: 'A patient’s places on the waiting list viewed',
      pl: 'Wgląd w zapisy pacjenta na liście oczekujących',
    },
    log: { en: 'Looked at your places on the waiting list', pl: 'Wgląd w Twoje zapisy na liście oczekujących' },
  },
  'waitlist.listed': {
    trail: { en: 'Waiting list viewed', pl: 'Wgląd w listę oczekujących' },
    log: { en: 'Saw your name on the waiting list', pl: 'Wyświetlenie Twojego nazwiska na liście oczekujących' },
  },
  'waitlist.revealed': {
    trail: { en: 'Doctor on the waiting list revealed', pl: 'Ujawnienie lekarza na liście oczekujących' },
    log: { en: 'Checked which doctor you are waiting for', pl: 'Sprawdzenie, do którego lekarza czekasz na termin' },
  },
  'waitlist.declined': {
    trail: { en: 'Offered time turned down', pl: 'Odrzucenie proponowanego terminu' },
    log: { en: 'Turned down a time offered to you', pl: 'Odrzucenie zaproponowanego Ci terminu' },
  },
  'waitlist.left': {
    trail: { en: 'Taken off the waiting list', pl: 'Wypisanie z listy oczekujących' },
    log: { en: 'Took you off the waiting list', pl: 'Wypisanie Cię z listy oczekujących' },
  },
} satisfies AuditWords<typeof waitlistAuditActions>;
