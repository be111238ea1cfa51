const en = {
  identity: 'Identity confirmed by',
  identities: {
    unstated: 'not stated',
    document: 'an identity document',
    details: 'their personal details',
    known: 'being known to the doctor',
    account: 'their signed-in account',
  },
  attempt: 'Attempt at contact',
  outcomes: { reached: 'reached', no_answer: 'no answer' },
};

const pl: typeof en = {
  identity: 'Potwierdzenie tożsamości',
  identities: {
    unstated: 'nie podano',
    document: 'dokument tożsamości',
    details: 'podanie danych osobowych',
    known: 'pacjent znany lekarzowi',
    account: 'zalogowanie na konto',
  },
  attempt: 'Próba kontaktu',
  outcomes: { reached: 'połączono', no_answer: 'brak odpowiedzi' },
};

export const remoteWords = { en, pl };
