/** What the core's mail calls whoever runs this installation. */
export const operatorWords = {
  en: { subject: 'The clinic', contact: 'contact the clinic' },
  pl: { subject: 'Przychodnia', contact: 'skontaktuj się z przychodnią' },
};

/** Words that a guesser who knows the product tries first. */
export const productWords = [
  'virtual',
  'clinic',
  'przychodnia',
  'klinika',
  'patient',
  'pacjent',
  'doctor',
  'lekarz',
  'admin',
];
