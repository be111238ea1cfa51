import { foldedWords } from '../text.ts';

/** Equal for `kardiologia` and `Kardiologia`. */
export const specialtyKey = (specialty: string) => foldedWords(specialty).join(' ') || specialty;
