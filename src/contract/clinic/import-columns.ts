/** A cell of these that cannot be read is left out with a warning, and stops nothing. */
export const detailFields = [
  'street',
  'houseNumber',
  'flatNumber',
  'postalCode',
  'city',
  'sex',
  'documentKind',
  'documentNumber',
  'documentCountry',
  'motherPesel',
  'representativeName',
  'representativeAddress',
  'mayBeInformed',
  'mayGetRecord',
  'consentToTreatment',
  'diedOn',
] as const;
export type DetailField = (typeof detailFields)[number];

export const isDetail = (field: string | null): field is DetailField => detailFields.some((it) => it === field);

/** `fullName` is one column that holds both names. */
export const importFields = [
  'firstName',
  'lastName',
  'fullName',
  'pesel',
  'birthDate',
  'email',
  'phone',
  ...detailFields,
] as const;

/** A person also says in which order a full name is written: `fullName` begins with the first name. */
export const columnChoices = [...importFields, 'fullNameLastFirst'] as const;

export const fieldOf = <Choice extends string>(choice: Choice) =>
  (choice === 'fullNameLastFirst' ? 'fullName' : choice) as Exclude<Choice, 'fullNameLastFirst'> | 'fullName';

/** No field twice, and the names either together or apart. An empty choice is a column that is not imported. */
export function isCompleteChoice(choices: string[]) {
  const fields = choices.filter(Boolean).map(fieldOf);
  const namesApart = fields.includes('firstName') || fields.includes('lastName');
  return new Set(fields).size === fields.length && fields.includes('fullName') !== namesApart;
}
