import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { assertNotInvented } from '../record/age.ts';
import { findSeenAccount, onePerson } from '../visits/care.ts';
import { type PatientOfFact, summaryPolicy } from './policy.ts';
import { addFact, endFact, retractFact } from './store.ts';
import { summaryView } from './view.ts';

const writing = { ...onePerson, allow: summaryPolicy.write, audit: 'summary.changed' } as const;

async function patientOfFact(call: SignedInCall & { params: { id: string } }) {
  const entry = await call.db
    .selectFrom('summary_entries')
    .select(['patientId', 'authorId'])
    .where('id', '=', call.params.id)
    .executeTakeFirst();
  const patient = entry && (await findSeenAccount(call, entry.patientId));
  return patient && { ...patient, authorId: entry.authorId };
}

async function assertMayUndo(call: SignedInCall & { resource: PatientOfFact }) {
  if (call.resource.authorId !== call.actor.id) await assertNotInvented(call, call.resource.id);
}

export const summaryRoutes = [
  route('GET /users/:id/summary', {
    ...onePerson,
    allow: summaryPolicy.read,
    audit: 'summary.read',
    handle: (call) => summaryView(call, call.resource),
  }),

  route('POST /users/:id/facts', {
    ...writing,
    handle: (call) => addFact(call, call.resource.id, call.body.kind, call.body.text),
  }),

  route('POST /users/:id/none-known', {
    ...writing,
    handle: (call) => addFact(call, call.resource.id, call.body.kind),
  }),

  route('POST /facts/:id/end', {
    ...writing,
    load: patientOfFact,
    prepare: assertMayUndo,
    handle: (call) => endFact(call, call.resource.id, call.params.id),
  }),

  route('POST /facts/:id/retract', {
    ...writing,
    load: patientOfFact,
    allow: summaryPolicy.retract,
    prepare: assertMayUndo,
    handle: (call) => retractFact(call, call.resource.id, call.params.id, call.body.reason),
  }),
];
