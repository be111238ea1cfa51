import type { VisitStatus } from '../../../contract/clinic/visits.ts';
import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  statuses: { booked: 'Booked', arrived: 'Arrived', no_show: 'Did not come', cancelled: 'Cancelled' } satisfies Record<
    VisitStatus,
    string
  >,
  visit: 'Visit',
  hasNote: 'Note',
  room: (name: string) => `Room\u00a0${name}`,
  reference: (code: string) => `No.\u00a0${code}`,
  addToCalendar: 'Add to calendar',
  callToChange: 'To change this visit, please contact reception.',
  move: 'Move',
  cancel: 'Cancel',
  cancelQuestion: (when: string) => ({
    title: 'Cancel this visit?',
    text: `${when}. The time will be offered to other patients.`,
    confirm: 'Cancel the visit',
    decline: 'Keep it',
  }),
  cancelled: 'The visit has been cancelled.',
  changed: 'This visit has changed, so nothing was done. The page now shows it as it is.',
  markArrival: 'Mark arrival',
  undoArrival: 'Undo arrival',
  markNoShow: 'Mark no-show',
  undoNoShow: 'Undo no-show',
  statusNow: (name: string, status: string) => `${name}: ${status.toLowerCase()}.`,
};

const pl: typeof en = {
  statuses: { booked: 'Umówiona', arrived: 'Na miejscu', no_show: 'Nieobecność', cancelled: 'Odwołana' },
  visit: 'Wizyta',
  hasNote: 'Notatka',
  room: (name) => `Gabinet\u00a0${name}`,
  reference: (code) => `Nr\u00a0${code}`,
  addToCalendar: 'Dodaj do kalendarza',
  callToChange: 'Aby zmienić tę wizytę, skontaktuj się z rejestracją.',
  move: 'Przełóż',
  cancel: 'Odwołaj',
  cancelQuestion: (when) => ({
    title: 'Odwołać tę wizytę?',
    text: `${when}. Termin będzie znów dostępny dla innych pacjentów.`,
    confirm: 'Odwołaj wizytę',
    decline: 'Nie odwołuj',
  }),
  cancelled: 'Wizyta została odwołana.',
  changed: 'Ta wizyta została w międzyczasie zmieniona, więc niczego nie zapisano. Widzisz już aktualne dane.',
  markArrival: 'Oznacz przybycie',
  undoArrival: 'Cofnij przybycie',
  markNoShow: 'Oznacz nieobecność',
  undoNoShow: 'Cofnij nieobecność',
  statusNow: (name, status) => `${name}: ${status.toLowerCase()}.`,
};

export const useMessages = messagesHook({ en, pl });
