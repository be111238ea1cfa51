import { ApiError } from '../api/api-error.ts';
import { messagesHook } from './language.ts';
import { en } from './problems.en.ts';
import { pl } from './problems.pl.ts';

/** The browser declined to use a passkey. It does not say why, on purpose. */
export class PasskeyDeclined extends Error {}

const withExplain = (texts: typeof en) => ({
  ...texts,
  /** What went wrong and what to do about it, for anything that can be thrown. */
  explain(error: unknown) {
    if (error instanceof PasskeyDeclined) return texts.passkeyFailed;
    if (!(error instanceof ApiError)) return texts.unexpected;
    const { weakness, retryAfter } = error.details;
    const sentence = weakness ? texts.weaknesses[weakness] : texts.failures[error.code];
    return retryAfter ? `${sentence} ${texts.retryIn(retryAfter)}` : sentence;
  },
});

export const useProblems = messagesHook({ en: withExplain(en), pl: withExplain(pl) });
