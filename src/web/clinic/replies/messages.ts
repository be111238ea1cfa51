import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  titles: { open: 'Will you come?', confirmed: 'Your visit is confirmed', cancelled: 'Your visit is cancelled' },
  confirm: 'I will be there',
  cancel: 'I cannot come',
  cancelQuestion: (when: string) => ({
    title: 'Cancel this visit?',
    text: `${when}. This cannot be undone.`,
    confirm: 'Cancel the visit',
    decline: 'Keep it',
  }),
  thanks: 'To book another, sign in or ring us.',
  tooLate: 'It is too late to cancel here. If you cannot come, please ring us.',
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
  cancel: 'Nie mogę przyjść',
  cancelQuestion: (when) => ({
    title: 'Odwołać tę wizytę?',
    text: `${when}. Tego nie można cofnąć.`,
    confirm: 'Odwołaj wizytę',
    decline: 'Nie odwołuj',
  }),
  thanks: 'Aby umówić nową, zaloguj się lub zadzwoń.',
  tooLate: 'Jest za późno, aby odwołać wizytę tutaj. Jeśli nie możesz przyjść, zadzwoń.',
  invalid: 'Ten link już nie działa',
  invalidLead: 'Wizyta mogła się zmienić albo jej termin minął. Zaloguj się lub zadzwoń.',
};

export const useMessages = messagesHook({ en, pl });
