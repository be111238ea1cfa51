import type { Name } from '../../security/accounts/names.ts';

// FHIR allows no null, no empty text and no empty list. What is undefined here is left out of the JSON.

export const referenceTo = (type: string, id: string) => ({ reference: `${type}/${id}` });

export const fhirNameOf = ({ firstName, lastName }: Name) => [
  { family: lastName || undefined, given: firstName ? [firstName] : undefined },
];
