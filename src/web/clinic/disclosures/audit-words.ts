import type { disclosureAuditActions } from '../../../contract/clinic/disclosures.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'record.released': {
    trail: { en: 'Copy released', pl: 'Wydanie kopii dokumentacji' },
    log: { en: 'Released a copy of your record', pl: 'Wydanie kopii Twojej dokumentacji' },
  },
  'disclosures.read': {
    trail: { en: 'Register of disclosures viewed', pl: 'Wgląd w wykaz udostępnień' },
    log: {
      en: 'Saw which copies of your record were released',
      pl: 'Wgląd w wykaz wydanych kopii Twojej dokumentacji',
    },
  },
} satisfies AuditWords<typeof disclosureAuditActions>;
