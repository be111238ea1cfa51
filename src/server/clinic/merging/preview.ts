import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { copiedFields, type MergePreview } from '../../../contract/clinic/merging.ts';
import type { FileContent } from '../../../contract/clinic/patient-file.ts';
import { hasOwnPassword } from '../../security/accounts/former-contacts.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { fileOf } from '../patient-file/store.ts';
import { guardianships, guardiansOf, isNamed } from '../people/guardianships.ts';
import { peselOf } from '../people/pesel.ts';
import { visitsDuring } from '../visits/placing.ts';
import { visibleVisits } from '../visits/store.ts';
import type { Copied } from './tables.ts';

export const fieldsOf = (call: SignedInCall, account: Account) => ({ ...account, pesel: peselOf(call, account) });

/** What only the duplicate has. A PESEL brings its own date of birth. */
export async function gapsFilledBy(call: SignedInCall, patient: Account, duplicate: Account) {
  const [kept, given] = [fieldsOf(call, patient), fieldsOf(call, duplicate)];
  const copied: Copied = Object.fromEntries(
    copiedFields.filter((field) => given[field] && !kept[field]).map((field) => [field, given[field]]),
  );
  if (copied.pesel && given.birthDate && given.birthDate !== kept.birthDate) copied.birthDate = given.birthDate;
  const [keptFile, givenFile] = [await fileOf(call, patient.id), await fileOf(call, duplicate.id)];
  // Half of one address and half of another is nobody's.
  const partOf = (field: string) =>
    /^(document|representative)/.exec(field)?.[0] ?? field.replace(/^(postalCode|city)$/, 'street');
  const filled = Object.keys(keptFile.content).map(partOf);
  const copiedFile: FileContent = Object.fromEntries(
    Object.entries(givenFile.content).filter(([field]) => !filled.includes(partOf(field))),
  );
  return { copied, copiedFile };
}

/** Those whom reception has linked to either account, once each. Nobody becomes a guardian by their own merge. */
export async function guardiansOfBoth(call: SignedInCall, patient: Account, duplicate: Account) {
  const all = [...(await guardiansOf(call, patient.id)), ...(await guardiansOf(call, duplicate.id))];
  const kept = all.filter(({ link }) => !isNamed(link) && ![patient.id, call.actor.id].includes(link.guardianId));
  return new Map(kept.map(({ guardian }) => [guardian.id, guardian]));
}

export async function previewOf(call: SignedInCall, patient: Account, duplicate: Account): Promise<MergePreview> {
  const { copied, copiedFile } = await gapsFilledBy(call, patient, duplicate);
  const theirs = visibleVisits(call).where('visits.patientId', '=', duplicate.id);
  const coming = await theirs.where('status', '!=', 'cancelled').execute();
  let clashes = false;
  for (const visit of coming.filter(({ startsAt }) => startsAt > call.now))
    clashes ||= (await visitsDuring(call.db, patient.id, visit).execute()).length > 0;
  const areTwo = (patient.pesel && duplicate.pesel) || !patient.diedOn !== !duplicate.diedOn;
  const isCrowded = (await guardiansOfBoth(call, patient, duplicate)).size > clinicLimits.guardians;
  return {
    copied: [
      ...copiedFields.filter((field) => copied[field]),
      ...(Object.keys(copiedFile).length ? ['file' as const] : []),
    ],
    comingVisits: coming.length,
    obstacle: areTwo ? 'different_people' : clashes ? 'patient_busy' : isCrowded ? 'too_many_entries' : undefined,
    losesLogin: hasOwnPassword(duplicate),
    hasDependants: (await guardianships(call, { guardianId: duplicate.id })).length > 0,
  };
}
