import type { scheduleAuditActions } from '../../../contract/clinic/schedule.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'schedule.read': {
    trail: { en: 'Doctor’s calendar viewed', pl: 'Wgląd w kalendarz lekarza' },
    log: { en: 'Saw your visit in a doctor’s calendar', pl: 'Wyświetlenie Twojej wizyty w kalendarzu lekarza' },
  },
  'rebookings.read': {
    trail: { en: 'Visits to rebook viewed', pl: 'Wgląd w wizyty do przełożenia' },
    log: { en: 'Saw your visit among those to rebook', pl: 'Wyświetlenie Twojej wizyty na liście do przełożenia' },
  },
} satisfies AuditWords<typeof scheduleAuditActions>;
