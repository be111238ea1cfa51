import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  free: 'Free',
  held: 'Held',
  nothing: 'Nothing planned',
  off: { leave: 'Leave', closure: 'Closed', holiday: 'Holiday' },
};

const pl: typeof en = {
  free: 'Wolny',
  held: 'Rezerwacja',
  nothing: 'Nic nie zaplanowano',
  off: { leave: 'Urlop', closure: 'Nieczynne', holiday: 'Święto' },
};

export const useMessages = messagesHook({ en, pl });
