import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  title: 'Tickets',
  lead: 'Only its author and the staff can read a ticket.',
  none: 'No tickets yet',
  add: 'New ticket',
  text: 'How can we help?',
  send: 'Send',
  sent: 'Your ticket has been sent.',
  close: 'Mark as done',
  closed: 'Done',
};

const pl: typeof en = {
  title: 'Zgłoszenia',
  lead: 'Zgłoszenie może przeczytać tylko jego autor i obsługa.',
  none: 'Nie ma jeszcze zgłoszeń',
  add: 'Nowe zgłoszenie',
  text: 'W czym możemy pomóc?',
  send: 'Wyślij',
  sent: 'Zgłoszenie zostało wysłane.',
  close: 'Oznacz jako załatwione',
  closed: 'Załatwione',
};

export const useMessages = messagesHook({ en, pl });
