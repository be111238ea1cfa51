import type { slotAuditActions } from '../../../contract/clinic/slots.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'slot.added': { trail: { en: 'Slot added', pl: 'Dodanie terminu' } },
  'slot.removed': { trail: { en: 'Slot removed', pl: 'Usunięcie terminu' } },
} satisfies AuditWords<typeof slotAuditActions>;
