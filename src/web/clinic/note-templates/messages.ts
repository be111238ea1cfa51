import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  templates: 'Templates',
  add: 'New template',
  manage: 'Edit my templates',
  edit: 'Edit the template',
  name: 'Name',
  text: 'Text',
  textHint: 'Only you see it. Leave out anything about this patient.',
  save: 'Save template',
  remove: (name: string) => ({
    title: `Remove “${name}”?`,
    text: 'Notes that were written from it stay as they are.',
    confirm: 'Remove template',
  }),
};

const pl: typeof en = {
  templates: 'Szablony',
  add: 'Nowy szablon',
  manage: 'Edytuj moje szablony',
  edit: 'Edytuj szablon',
  name: 'Nazwa',
  text: 'Treść',
  textHint: 'Widzisz go tylko Ty. Pomiń wszystko, co dotyczy tego pacjenta.',
  save: 'Zapisz szablon',
  remove: (name) => ({
    title: `Usunąć „${name}”?`,
    text: 'Notatki napisane na jego podstawie się nie zmienią.',
    confirm: 'Usuń szablon',
  }),
};

export const useMessages = messagesHook({ en, pl });
