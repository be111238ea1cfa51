import type { patientFileAuditActions } from '../../../contract/clinic/patient-file.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'patient_file.read': {
    trail: { en: 'Patient’s file opened', pl: 'Otwarcie karty pacjenta' },
    log: { en: 'Opened your address and declarations', pl: 'Otwarcie Twojego adresu i oświadczeń' },
  },
  'patient_file.changed': {
    trail: { en: 'Patient’s file changed', pl: 'Zmiana karty pacjenta' },
    log: {
      en: 'Changed your address, identity details or declarations',
      pl: 'Zmiana Twojego adresu, danych tożsamości lub oświadczeń',
    },
  },
} satisfies AuditWords<typeof patientFileAuditActions>;
