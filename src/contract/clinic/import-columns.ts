/** `fullName` is one column that holds both names. */
export const importFields = ['firstName', 'lastName', 'fullName', 'pesel', 'birthDate', 'email', 'phone'] as const;

/** No field twice, and the names either together or apart. An empty choice is a column that is not imported. */
export function isCompleteChoice(choices: string[]) {
  const fields = choices.filter(Boolean);
  const namesApart = fields.includes('firstName') || fields.includes('lastName');
  return new Set(fields).size === fields.length && fields.includes('fullName') !== namesApart;
}
