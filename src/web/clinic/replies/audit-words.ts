import type { replyAuditActions } from '../../../contract/clinic/replies.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'visit.confirmed_by_link': {
    trail: { en: 'Visit confirmed from a reminder', pl: 'Potwierdzenie wizyty z przypomnienia' },
    log: {
      en: 'Your visit was confirmed by the link in a reminder',
      pl: 'Potwierdzenie Twojej wizyty linkiem z przypomnienia',
    },
  },
  'visit.cancelled_by_link': {
    trail: { en: 'Visit cancelled from a reminder', pl: 'Odwołanie wizyty z przypomnienia' },
    log: {
      en: 'Your visit was cancelled by the link in a reminder',
      pl: 'Odwołanie Twojej wizyty linkiem z przypomnienia',
    },
  },
} satisfies AuditWords<typeof replyAuditActions>;
