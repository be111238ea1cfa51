import { instant } from '../../platform/clock.ts';
import type { SignedInCall } from '../../security/access/call.ts';
import { type Account, peselOf } from '../../security/accounts/store.ts';
import { readVersion } from '../notes/store.ts';
import { visibleVisits } from '../visits/store.ts';
import {
  appointmentResource,
  documentResource,
  encounterResource,
  hasEncounter,
  patientResource,
  practitionerResource,
} from './fhir-resources.ts';

async function* resourcesOf(call: SignedInCall, patient: Account) {
  const visits = await visibleVisits(call).orderBy('startsAt').orderBy('visits.id').execute();
  yield patientResource(patient, peselOf(call, patient));
  for (const id of new Set(visits.map(({ doctorId }) => doctorId))) {
    const doctor = call.db.selectFrom('users').select(['id', 'firstName', 'lastName', 'specialty', 'licenceNumber']);
    yield practitionerResource(await doctor.where('id', '=', id).executeTakeFirstOrThrow());
  }
  for (const visit of visits) {
    yield appointmentResource(visit, call.now);
    if (hasEncounter(visit, call.now)) yield encounterResource(visit, call.now);
    // Versions never change, so these agree with the visit as it was read, whatever is written meanwhile.
    for (let version = 1; version <= visit.noteVersion; version++) {
      yield documentResource(visit, await readVersion(call, visit.id, version));
    }
  }
}

/** The calling patient's record as a FHIR R4 Bundle, in pieces, so that only one note is in memory at a time. */
export async function* bundleOf(call: SignedInCall, patient: Account) {
  let before = `{"resourceType":"Bundle","type":"collection","timestamp":"${instant(call.now)}","entry":[\n`;
  for await (const resource of resourcesOf(call, patient)) {
    // It names the resource, and lets references be resolved inside the bundle. Nothing is served there.
    const fullUrl = `${call.config.publicUrl.origin}/fhir/${resource.resourceType}/${resource.id}`;
    yield `${before}${JSON.stringify({ fullUrl, resource })}`;
    before = ',\n';
  }
  yield '\n]}\n';
}
