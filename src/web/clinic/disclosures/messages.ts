import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  release: 'Release a copy',
  ofVisit: 'The copy holds this visit.',
  ofRecord: 'The copy holds all that you may read of this record.',
  releaseText: 'It goes into the register of disclosures, which the patient sees too.',
  recipient: 'Who gets it',
  recipientHint: 'The patient, someone they have authorised, or an institution.',
  way: 'How',
  ways: { printout: 'Printout', electronic: 'Electronic copy', viewing: 'Shown at the clinic' },
  format: 'Format',
  formats: { pdf: 'PDF', fhir: 'FHIR, for another system' },
  download: 'Register and download',
  scopes: { visit: 'One visit', own_visits: 'The visits with one doctor', whole_record: 'The whole record' },
  to: (recipient: string) => `To: ${recipient}`,
  by: (name: string) => `Released by: ${name}`,
  noRecipient: 'Downloaded, with no recipient named',
  copies: 'Copies that the clinic has released',
  register: 'Register of disclosures',
  registerLead:
    'Copies of records that doctors have released. Each patient listed here sees in their log that you looked.',
  none: 'No copy has been released.',
  overview: 'Overview',
};

const pl: typeof en = {
  release: 'Wydaj kopię',
  ofVisit: 'Kopia obejmie tę wizytę.',
  ofRecord: 'Kopia obejmie tę część dokumentacji, do której masz dostęp.',
  releaseText: 'Trafi do wykazu udostępnień, który widzi też pacjent.',
  recipient: 'Odbiorca',
  recipientHint: 'Pacjent, osoba przez niego upoważniona albo instytucja.',
  way: 'Sposób',
  ways: { printout: 'Wydruk', electronic: 'Kopia elektroniczna', viewing: 'Wgląd na miejscu' },
  format: 'Format',
  formats: { pdf: 'PDF', fhir: 'FHIR, dla innego systemu' },
  download: 'Wpisz do wykazu i pobierz',
  scopes: { visit: 'Jedna wizyta', own_visits: 'Wizyty u jednego lekarza', whole_record: 'Cała dokumentacja' },
  to: (recipient) => `Odbiorca: ${recipient}`,
  by: (name) => `Wydanie: ${name}`,
  noRecipient: 'Pobrano bez wskazania odbiorcy',
  copies: 'Kopie wydane przez przychodnię',
  register: 'Wykaz udostępnień',
  registerLead:
    'Kopie dokumentacji wydane przez lekarzy. Każdy wymieniony tu pacjent zobaczy Twój wgląd w swoim dzienniku.',
  none: 'Nie wydano żadnej kopii.',
  overview: 'Przegląd',
};

export const useMessages = messagesHook({ en, pl });
