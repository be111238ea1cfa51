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

/** Keyboards differ in what they give for an apostrophe, and Unicode takes some of these for letters. */
export const apostrophes = "'’‘‛`´′ʼʻʽʹˈ＇ꞌ";
const anyApostrophe = new RegExp(`[${apostrophes}]`, 'g');

/** The words of a text as a search compares them: `Próbny-Żółć` gives `probny` and `zolc`. */
export const foldedWords = (text: string): string[] =>
  withoutDiacritics(text.replace(anyApostrophe, '')).match(/[\p{L}\p{N}]+/gu) ?? [];

export const characterCount = (text: string) => [...text].length;

/** Someone with one name has the other empty. */
export const fullName = ({ firstName, lastName }: { firstName: string; lastName: string }) =>
  `${firstName} ${lastName}`.trim();
