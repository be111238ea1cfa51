import type { mergeAuditActions } from '../../../contract/clinic/merging.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'account.merged': {
    trail: { en: 'Duplicate merged', pl: 'Scalenie duplikatu' },
    log: { en: 'Merged two accounts of yours', pl: 'Scalenie dwóch Twoich kont' },
  },
  'account.unmerged': {
    trail: { en: 'Merge undone', pl: 'Cofnięcie scalenia' },
    log: { en: 'Undid a merge with another account', pl: 'Cofnięcie scalenia z innym kontem' },
  },
} satisfies AuditWords<typeof mergeAuditActions>;
