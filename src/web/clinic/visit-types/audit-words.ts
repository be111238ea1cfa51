import type { visitTypeAuditActions } from '../../../contract/clinic/visit-types.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'visit_type.added': { trail: { en: 'Type of visit added', pl: 'Dodanie rodzaju wizyty' } },
  'visit_type.changed': { trail: { en: 'Type of visit changed', pl: 'Zmiana rodzaju wizyty' } },
  'visit_type.removed': { trail: { en: 'Type of visit removed', pl: 'Usunięcie rodzaju wizyty' } },
} satisfies AuditWords<typeof visitTypeAuditActions>;
