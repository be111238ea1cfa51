import type { noteAuditActions } from '../../../contract/clinic/notes.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'note.read': {
    trail: { en: 'Note read', pl: 'Odczytanie notatki' },
    log: { en: 'Read a note from your visit', pl: 'Odczytanie notatki z Twojej wizyty' },
  },
  'note.written': {
    trail: { en: 'Note written', pl: 'Zapisanie notatki' },
    log: { en: 'Wrote a note from your visit', pl: 'Zapisanie notatki z Twojej wizyty' },
  },
  'note.retracted': {
    trail: { en: 'Note retracted', pl: 'Wycofanie notatki' },
    log: { en: 'Retracted a note that was entered by mistake', pl: 'Wycofanie omyłkowo wpisanej notatki' },
  },
  'draft.read': { trail: { en: 'Draft opened', pl: 'Otwarcie szkicu' } },
  'draft.saved': { trail: { en: 'Draft saved', pl: 'Zapisanie szkicu' } },
  'draft.discarded': { trail: { en: 'Draft discarded', pl: 'Odrzucenie szkicu' } },
} satisfies AuditWords<typeof noteAuditActions>;
