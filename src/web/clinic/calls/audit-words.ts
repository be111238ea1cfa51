import type { callAuditActions } from '../../../contract/clinic/calls.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'call.joined': {
    trail: { en: 'Video call joined', pl: 'Dołączenie do rozmowy wideo' },
    log: { en: 'Joined the call of your video visit', pl: 'Dołączenie do rozmowy podczas Twojej wizyty wideo' },
  },
  'call.admitted': {
    trail: { en: 'Patient let into a call', pl: 'Wpuszczenie pacjenta do rozmowy' },
    log: { en: 'Began your video visit', pl: 'Rozpoczęcie Twojej wizyty wideo' },
  },
} satisfies AuditWords<typeof callAuditActions>;
