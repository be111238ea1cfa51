/** `J06.9`, from `j069`, `J06,9` or `J06.9*`; undefined for anything that is no ICD-10 code. */
export function icd10CodeIn(text: string) {
  const [, category, rest] = /^([A-Z]\d\d)(?:[.,]?(\d\d?))?\s?[†*+]?$/.exec(text.trim().toUpperCase()) ?? [];
  return rest ? `${category}.${rest}` : category;
}
