import { instant } from '../../platform/clock.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import type { RecordPart } from '../feature.ts';
import type { SeenAccount } from '../visits/care.ts';
import { visitsInCopy } from '../visits/store.ts';
import { jsonOf } from './streamed-bytes.ts';

export async function* resourcesOf(call: SignedInCall, patient: SeenAccount, parts: RecordPart[]) {
  const visits = await visitsInCopy(call, patient);
  for (const part of parts) yield* part.ofPatient?.(call, patient, visits) ?? [];
  for (const visit of visits) for (const part of parts) yield* part.ofVisit?.(call, visit) ?? [];
}

/** A patient's record as a FHIR R4 Bundle, in pieces, so that only one note is in memory at a time. */
export async function* bundleOf(call: SignedInCall, patient: SeenAccount, parts: RecordPart[]) {
  let before = `{"resourceType":"Bundle","type":"collection","timestamp":"${instant(call.now)}","entry":[\n`;
  for await (const resource of resourcesOf(call, patient, parts)) {
    // It names the resource, and lets references be resolved inside the bundle. Nothing is served there.
    const fullUrl = `${call.config.publicUrl.origin}/fhir/${resource.resourceType}/${resource.id}`;
    yield before;
    yield* jsonOf({ fullUrl, resource });
    before = ',\n';
  }
  yield '\n]}\n';
}
