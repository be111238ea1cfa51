import type { requestAuditActions } from '../../../contract/clinic/requests.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'requests.listed': { trail: { en: 'Requests for a visit viewed', pl: 'Wgląd w prośby o wizytę' } },
  'request.accepted': {
    trail: { en: 'Request for a visit accepted', pl: 'Przyjęcie prośby o wizytę' },
    log: {
      en: 'Booked a visit that was asked for online in your name',
      pl: 'Umówienie wizyty z internetowej prośby w Twoim imieniu',
    },
  },
  'request.declined': { trail: { en: 'Request for a visit declined', pl: 'Odrzucenie prośby o wizytę' } },
} satisfies AuditWords<typeof requestAuditActions>;
