import { productWords } from '../domain/words.ts';
import type { Weakness } from '../errors.ts';
import { limits } from '../limits.ts';
import { characterCount, foldedWords, withoutDiacritics } from '../text.ts';

/** The part of zxcvbn's answer that the verdict needs. */
export interface Estimate {
  guessesLog10: number;
  sequence: { pattern: string; token: string; dictionaryName?: string }[];
}

export interface Strength {
  /** From 0 to 1; only 1 is accepted. */
  level: number;
  weakness?: Weakness;
}

const requiredGuessesLog10 = 10;

/** zxcvbn's cost grows fast with length, and its dictionaries spell Polish with and without diacritics. */
export function spellingsToEstimate(password: string): string[] {
  const start = [...password.normalize('NFC')].slice(0, 64).join('');
  return /^[ -~]*$/.test(start) ? [start] : [start, withoutDiacritics(start)];
}

/** Words that a guesser who knows the owner and the clinic tries first. */
export const personalWords = (facts: (string | null | undefined)[]) => [
  ...facts.flatMap((fact) => (fact ? [foldedWords(fact).join(''), ...foldedWords(fact)] : [])),
  ...productWords,
];

/** A password counts as personal when little is left of it without those words. */
function isMostlyPersonal(password: string, words: string[]) {
  const whole = withoutDiacritics(password);
  const longestFirst = words.filter((word) => word.length >= 4).sort((a, b) => b.length - a.length);
  const rest = longestFirst.reduce((text, word) => text.replaceAll(word, ''), whole);
  return rest !== whole && characterCount(foldedWords(rest).join('')) < limits.passwordMinLength - 2;
}

/** The verdict that the server enforces and the form's meter shows. */
export function judgePassword(password: string, words: string[], estimates: Estimate[]): Strength {
  const weakest = estimates.reduce((a, b) => (b.guessesLog10 < a.guessesLog10 ? b : a));
  const level = Math.min(1, weakest.guessesLog10 / requiredGuessesLog10);
  if (isMostlyPersonal(password, words)) return { level: Math.min(level, 0.5), weakness: 'personal' };
  if (level === 1) return { level };
  const longest = weakest.sequence.reduce<Estimate['sequence'][number] | undefined>(
    (a, b) => (a && a.token.length >= b.token.length ? a : b),
    undefined,
  );
  if (longest?.pattern !== 'dictionary') return { level, weakness: 'pattern' };
  return { level, weakness: longest.dictionaryName === 'userInputs' ? 'personal' : 'common' };
}
