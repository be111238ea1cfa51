// Unicode gives these letters no decomposition.
const strokedLetters: Record<string, string> = { ł: 'l', đ: 'd', ø: 'o', ħ: 'h', ı: 'i', ß: 'ss', æ: 'ae', œ: 'oe' };

export const withoutDiacritics = (text: string) =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[łđøħıßæœ]/g, (letter) => strokedLetters[letter] ?? letter)
    // Lower case makes a final sigma of the last letter typed, even in the middle of a name.
    .replaceAll('ς', 'σ');

/** The words of a text as a search compares them: `Próbny-Żółć` gives `probny` and `zolc`. */
export const foldedWords = (text: string): string[] =>
  withoutDiacritics(text)
    .replace(/['’]/g, '')
    .match(/[\p{L}\p{N}]+/gu) ?? [];

export const characterCount = (text: string) => [...text].length;
