import type { summaryAuditActions } from '../../../contract/clinic/summary.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'summary.read': {
    trail: { en: 'Allergies, conditions and medicines read', pl: 'Odczytanie alergii, chorób i leków' },
    log: { en: 'Read your allergies, conditions and medicines', pl: 'Odczytanie Twoich alergii, chorób i leków' },
  },
  'summary.changed': {
    trail: { en: 'Allergies, conditions or medicines changed', pl: 'Zmiana alergii, chorób lub leków' },
    log: { en: 'Changed your allergies, conditions or medicines', pl: 'Zmiana Twoich alergii, chorób lub leków' },
  },
} satisfies AuditWords<typeof summaryAuditActions>;
