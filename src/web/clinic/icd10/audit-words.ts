import type { icd10AuditActions } from '../../../contract/clinic/icd10.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'icd10.imported': { trail: { en: 'ICD-10 list uploaded', pl: 'Wgranie listy ICD-10' } },
} satisfies AuditWords<typeof icd10AuditActions>;
