import type { guardianAuditActions } from '../../../contract/clinic/guardians.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'guardians.read': {
    trail: { en: 'Guardians listed', pl: 'Wyświetlenie opiekunów' },
    log: { en: 'Saw who your guardians are', pl: 'Wyświetlenie Twoich opiekunów' },
  },
  'guardian.added': {
    trail: { en: 'Guardian added', pl: 'Dodanie opiekuna' },
    log: { en: 'Added a guardian', pl: 'Dodanie opiekuna' },
  },
  'guardian.removed': {
    trail: { en: 'Guardian removed', pl: 'Usunięcie opiekuna' },
    log: { en: 'Removed a guardian', pl: 'Usunięcie opiekuna' },
  },
  'age.confirmed': {
    trail: { en: 'Date of birth confirmed', pl: 'Potwierdzenie daty urodzenia' },
    log: { en: 'Confirmed your date of birth', pl: 'Potwierdzenie Twojej daty urodzenia' },
  },
} satisfies AuditWords<typeof guardianAuditActions>;
