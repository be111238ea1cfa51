import { onlyPage } from '../../platform/db/paging.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { actionsOn } from '../../security/rules/rule.ts';
import { actingGuardians } from '../people/guardianships.ts';
import { oneVisit } from '../visits/store.ts';
import { ringingPolicy } from './policy.ts';
import { addAttempt, attemptsOf } from './store.ts';

async function phonesOf(call: SignedInCall, patientId: string) {
  const people = [await findAccount(call.db, patientId), ...(await actingGuardians(call, patientId))];
  return people.flatMap((person) => (person?.phone ? { ...person, phone: person.phone } : []));
}

export const ringingRoutes = [
  route('GET /visits/:id/contact-attempts', {
    ...oneVisit,
    allow: ringingPolicy.list,
    audit: 'contact_attempts.read',
    async handle(call) {
      const { resource: visit } = call;
      const actions = actionsOn(['add'], ringingPolicy, call, visit);
      return {
        ...onlyPage(await attemptsOf(call, visit)),
        actions,
        phones: actions.length ? await phonesOf(call, visit.patientId) : [],
      };
    },
  }),

  route('POST /visits/:id/contact-attempts', {
    ...oneVisit,
    allow: ringingPolicy.add,
    audit: 'contact_attempt.added',
    handle: (call) => addAttempt(call, call.resource, call.body.outcome),
  }),
];
