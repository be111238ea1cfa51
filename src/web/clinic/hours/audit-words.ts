import type { hoursAuditActions } from '../../../contract/clinic/hours.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'hours.changed': { trail: { en: 'Weekly hours changed', pl: 'Zmiana grafiku' } },
  'leave.added': { trail: { en: 'Leave added', pl: 'Dodanie urlopu' } },
  'leave.removed': { trail: { en: 'Leave withdrawn', pl: 'Wycofanie urlopu' } },
  'closure.added': { trail: { en: 'Closure added', pl: 'Dodanie dni wolnych' } },
  'closure.removed': { trail: { en: 'Closure withdrawn', pl: 'Wycofanie dni wolnych' } },
} satisfies AuditWords<typeof hoursAuditActions>;
