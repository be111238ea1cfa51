import type { scheduleAuditActions } from '../../../contract/clinic/schedule.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'schedule.read': {
    trail: { en: 'Doctor’s calendar viewed', pl: 'Wgląd w kalendarz lekarza' },
    log: { en: 'Saw your visit in a doctor’s calendar', pl: 'Wyświetlenie Twojej wizyty w kalendarzu lekarza' },
  },
} satisfies AuditWords<typeof scheduleAuditActions>;
