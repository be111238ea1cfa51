import { allows } from '../../security/rules/rule.ts';
import type { RecordPart } from '../feature.ts';
import { referenceTo } from '../people/fhir.ts';
import { visitPolicy } from '../visits/policy.ts';
import { attemptsOf } from './store.ts';

export const attemptsInRecord: RecordPart = {
  async *ofVisit(call, visit) {
    if (!allows(visitPolicy.readNote, call, visit)) return;
    for (const { id, at, outcome } of await attemptsOf(call, visit)) {
      yield {
        resourceType: 'Communication',
        id,
        status: outcome === 'reached' ? 'completed' : 'not-done',
        subject: referenceTo('Patient', visit.patientId),
        about: [referenceTo('Appointment', visit.id)],
        sent: at,
      };
    }
  },
};
