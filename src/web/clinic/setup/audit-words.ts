import type { setupAuditActions } from '../../../contract/clinic/setup.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'setup.doctor_added': { trail: { en: 'Doctor added with hours', pl: 'Dodanie lekarza z grafikiem' } },
} satisfies AuditWords<typeof setupAuditActions>;
