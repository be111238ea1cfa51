import type { feedAuditActions } from '../../../contract/clinic/calendar-feed.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'calendar_feed.created': { trail: { en: 'Calendar address made', pl: 'Utworzenie adresu kalendarza' } },
  'calendar_feed.revoked': { trail: { en: 'Calendar address revoked', pl: 'Unieważnienie adresu kalendarza' } },
} satisfies AuditWords<typeof feedAuditActions>;
