import type { attachmentAuditActions } from '../../../contract/clinic/attachments.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'file.added': {
    trail: { en: 'File attached', pl: 'Dodanie pliku' },
    log: { en: 'Attached a file to your visit', pl: 'Dodanie pliku do Twojej wizyty' },
  },
  'files.listed': {
    trail: { en: 'Files of a visit listed', pl: 'Wyświetlenie listy plików wizyty' },
    log: { en: 'Saw the list of files of your visit', pl: 'Wyświetlenie listy plików Twojej wizyty' },
  },
  'file.read': {
    trail: { en: 'File opened', pl: 'Otwarcie pliku' },
    log: { en: 'Opened a file of your visit', pl: 'Otwarcie pliku z Twojej wizyty' },
  },
  'file.retracted': {
    trail: { en: 'File retracted', pl: 'Wycofanie pliku' },
    log: { en: 'Retracted a file from your visit', pl: 'Wycofanie pliku z Twojej wizyty' },
  },
} satisfies AuditWords<typeof attachmentAuditActions>;
