import type { recordAuditActions } from '../../../contract/clinic/record.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'record.exported': {
    trail: { en: 'Record downloaded', pl: 'Pobranie dokumentacji' },
    log: { en: 'Downloaded your record', pl: 'Pobranie Twojej dokumentacji' },
  },
  'clinic.exported': { trail: { en: 'Every record exported', pl: 'Eksport całej dokumentacji przychodni' } },
} satisfies AuditWords<typeof recordAuditActions>;
