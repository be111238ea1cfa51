/** What the core's mail calls whoever runs this installation. */
export const operatorWords = {
  en: { subject: 'The organisation', contact: 'contact our staff' },
  pl: { subject: 'Organizacja', contact: 'skontaktuj się z obsługą' },
};

/** Words that a guesser who knows the product tries first. */
export const productWords = [...'your-app'.split('-'), 'member', 'staff', 'admin'];
