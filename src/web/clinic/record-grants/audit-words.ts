import type { recordGrantAuditActions } from '../../../contract/clinic/record-grants.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'record.granted': {
    trail: { en: 'Record shared with a doctor', pl: 'Udostępnienie dokumentacji lekarzowi' },
    log: { en: 'Shared your whole record with a doctor', pl: 'Udostępnienie lekarzowi całej Twojej dokumentacji' },
  },
  'record.closed': {
    trail: { en: 'Record closed to a doctor', pl: 'Cofnięcie lekarzowi dostępu do dokumentacji' },
    log: { en: 'Closed your record to a doctor', pl: 'Cofnięcie lekarzowi dostępu do Twojej dokumentacji' },
  },
  'record.opened': {
    trail: { en: 'Whole record opened on a ground', pl: 'Otwarcie całej dokumentacji z podaniem powodu' },
    log: { en: 'Opened your whole record for a day', pl: 'Otwarcie całej Twojej dokumentacji na dobę' },
  },
  'record_openings.read': { trail: { en: 'Openings of records listed', pl: 'Wyświetlenie listy otwarć dokumentacji' } },
} satisfies AuditWords<typeof recordGrantAuditActions>;
