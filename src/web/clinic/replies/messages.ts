import { messagesHook } from '../../kit/i18n/language.ts';

// A guardian may be the one who answers.
const en = {
  titles: {
    open: 'Will the visit go ahead?',
    confirmed: 'The visit is confirmed',
    cancelled: 'The visit is cancelled',
  },
  confirm: 'Yes, confirm it',
  cancel: 'No, cancel it',
  cancelQuestion: (when: string) => ({
    title: 'Cancel this visit?',
    text: `${when}. This cannot be undone.`,
    confirm: 'Cancel the visit',
    decline: 'Keep it',
  }),
  thanks: 'To book another, sign in or ring us.',
  tooLate: 'It is too late to cancel here. If the time no longer suits, please ring us.',
  invalid: 'This link no longer works',
  invalidLead: 'The visit may have changed, or its time has passed. Please sign in or ring us.',
};

const pl: typeof en = {
  titles: {
    open: 'Czy potwierdzasz wizytę?',
    confirmed: 'Wizyta jest potwierdzona',
    cancelled: 'Wizyta jest odwołana',
  },
  confirm: 'Potwierdzam',
  cancel: 'Odwołuję',
  cancelQuestion: (when) => ({
    title: 'Odwołać tę wizytę?',
    text: `${when}. Tego nie można cofnąć.`,
    confirm: 'Odwołaj wizytę',
    decline: 'Nie odwołuj',
  }),
  thanks: 'Aby umówić nową, zaloguj się lub zadzwoń.',
  tooLate: 'Jest za późno, aby odwołać wizytę tutaj. Jeśli termin już nie pasuje, zadzwoń.',
  invalid: 'Ten link już nie działa',
  invalidLead: 'Wizyta mogła się zmienić albo jej termin minął. Zaloguj się lub zadzwoń.',
};

export const useMessages = messagesHook({ en, pl });
