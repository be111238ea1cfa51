import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  title: 'API reference',
  filter: 'Find an operation',
  nothingFound: 'No operation matches',
  access: 'Who may call it',
  parameters: 'Parameters',
  body: 'Request body',
  response: (status: string) => `Answer ${status}`,
  errors: 'Error codes',
};

const pl: typeof en = {
  title: 'Dokumentacja API',
  filter: 'Znajdź operację',
  nothingFound: 'Żadna operacja nie pasuje',
  access: 'Kto może ją wywołać',
  parameters: 'Parametry',
  body: 'Treść żądania',
  response: (status) => `Odpowiedź ${status}`,
  errors: 'Kody błędów',
};

export const useMessages = messagesHook({ en, pl });
