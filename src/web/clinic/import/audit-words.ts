import type { importAuditActions } from '../../../contract/clinic/import.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'account.imported': {
    trail: { en: 'Account imported', pl: 'Import konta' },
    log: { en: 'Added you from the clinic’s patient list', pl: 'Założenie Twojego konta na podstawie listy pacjentów' },
  },
  'account.filled_in': {
    trail: { en: 'Missing details imported', pl: 'Uzupełnienie danych z importu' },
    log: {
      en: 'Filled in your missing details from the clinic’s patient list',
      pl: 'Uzupełnienie Twoich danych z listy pacjentów przychodni',
    },
  },
  'patients.import_previewed': { trail: { en: 'Patient list checked', pl: 'Sprawdzenie listy pacjentów' } },
  'patients.imported': { trail: { en: 'Patient list imported', pl: 'Import listy pacjentów' } },
} satisfies AuditWords<typeof importAuditActions>;
