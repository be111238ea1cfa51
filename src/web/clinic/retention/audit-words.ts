import type { retentionAuditActions } from '../../../contract/clinic/retention.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'account.erased': {
    trail: { en: 'Person erased', pl: 'Usunięcie osoby' },
  },
  'record.destroyed': {
    trail: { en: 'Record destroyed after its retention', pl: 'Zniszczenie dokumentacji po okresie przechowywania' },
  },
} satisfies AuditWords<typeof retentionAuditActions>;
