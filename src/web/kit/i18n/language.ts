import { type Language, languages } from '../../../contract/languages.ts';
import { sessionState } from '../api/session.ts';
import { createStore } from '../api/store.ts';

export const locales: Record<Language, string> = { pl: 'pl-PL', en: 'en-GB' };
export const languageNames: Record<Language, string> = { pl: 'Polski', en: 'English' };

const asLanguage = (tag: string | null) => languages.find((language) => language === tag?.slice(0, 2));

const language = createStore(
  [localStorage.getItem('language'), ...navigator.languages].map(asLanguage).find(Boolean) ?? 'en',
);

document.documentElement.lang = language.get();
language.subscribe((chosen) => document.documentElement.setAttribute('lang', chosen));

sessionState.subscribe((state) => {
  if (state.status === 'signedIn' && state.session.user.language) language.set(state.session.user.language);
});

export const useLanguage = language.useValue;

/** A visitor has no account to keep the choice on. */
export function chooseVisitorLanguage(chosen: Language) {
  localStorage.setItem('language', chosen);
  language.set(chosen);
}

/** Makes the hook that gives a feature's texts in the current language. */
export const messagesHook =
  <Messages>(messages: Record<Language, Messages>) =>
  () =>
    messages[useLanguage()];
