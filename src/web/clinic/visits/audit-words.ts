import type { visitAuditActions } from '../../../contract/clinic/visits.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'calendar.read': {
    trail: { en: 'Upcoming visits viewed', pl: 'Wgląd w zaplanowane wizyty' },
    log: { en: 'Looked at your upcoming visits', pl: 'Wgląd w Twoje zaplanowane wizyty' },
  },
  'history.read': {
    trail: { en: 'Past visits viewed', pl: 'Wgląd w minione wizyty' },
    log: { en: 'Looked at your past visits', pl: 'Wgląd w Twoje minione wizyty' },
  },
  'visit.booked': {
    trail: { en: 'Visit booked', pl: 'Umówienie wizyty' },
    log: { en: 'Booked a visit for you', pl: 'Umówienie Twojej wizyty' },
  },
  'visit.read': {
    trail: { en: 'Visit opened', pl: 'Otwarcie wizyty' },
    log: { en: 'Opened one of your visits', pl: 'Otwarcie Twojej wizyty' },
  },
  'visit.doctor_revealed': {
    trail: { en: 'Doctor of a visit revealed', pl: 'Ujawnienie lekarza wizyty' },
    log: { en: 'Checked which doctor you are seeing', pl: 'Sprawdzenie, u którego lekarza masz wizytę' },
  },
  'visit.moved': {
    trail: { en: 'Visit moved', pl: 'Przełożenie wizyty' },
    log: { en: 'Moved one of your visits', pl: 'Przełożenie Twojej wizyty' },
  },
  'visit.cancelled': {
    trail: { en: 'Visit cancelled', pl: 'Odwołanie wizyty' },
    log: { en: 'Cancelled one of your visits', pl: 'Odwołanie Twojej wizyty' },
  },
  'visit.attendance_changed': {
    trail: { en: 'Attendance marked', pl: 'Oznaczenie obecności' },
    log: { en: 'Marked whether you came to a visit', pl: 'Oznaczenie Twojej obecności na wizycie' },
  },
  'visit.finished': {
    trail: { en: 'Visit finished', pl: 'Zakończenie wizyty' },
    log: { en: 'Finished one of your visits', pl: 'Zakończenie Twojej wizyty' },
  },
  'visit.reason_changed': {
    trail: { en: 'Reason for a visit changed', pl: 'Zmiana powodu wizyty' },
    log: { en: 'Changed the reason for your visit', pl: 'Zmiana powodu Twojej wizyty' },
  },
} satisfies AuditWords<typeof visitAuditActions>;
