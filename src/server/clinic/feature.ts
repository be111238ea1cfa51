import type { Selectable } from 'kysely';
import type { Tables } from '../platform/db/tables.ts';
import type { Account } from '../security/accounts/tables.ts';
import type { Feature } from '../security/feature.ts';
import type { SignedInCall } from '../security/rules/call.ts';

export interface FhirResource {
  resourceType: string;
  id: string;
}
type Resources = Iterable<FhirResource> | AsyncIterable<FhirResource>;
export type StoredVisit = Selectable<Tables['visits']>;

/** What a feature adds to a patient's exported record. `visits` are those of the patient that the caller may see. */
export interface RecordPart {
  ofPatient?(call: SignedInCall, patient: Account, visits: StoredVisit[]): Resources;
  ofVisit?(call: SignedInCall, visit: StoredVisit): Resources;
}

export interface ClinicFeature extends Feature {
  /** Empty only if the feature keeps nothing of a patient. */
  record: RecordPart;
}
