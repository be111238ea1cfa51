import type { ringingAuditActions } from '../../../contract/clinic/ringing.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'contact_attempts.read': {
    trail: { en: 'Attempts at contact listed', pl: 'Wyświetlenie prób kontaktu' },
    log: {
      en: 'Saw your phone number and the attempts to reach you',
      pl: 'Wyświetlenie Twojego telefonu i prób kontaktu',
    },
  },
  'contact_attempt.added': {
    trail: { en: 'Attempt at contact recorded', pl: 'Zapisanie próby kontaktu' },
    log: { en: 'Recorded an attempt to reach you', pl: 'Zapisanie próby kontaktu z Tobą' },
  },
} satisfies AuditWords<typeof ringingAuditActions>;
