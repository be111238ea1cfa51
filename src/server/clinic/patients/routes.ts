import { Readable } from 'node:stream';
import type { ImportOptions } from '../../../contract/api/patients.ts';
import type { SignedInCall } from '../../security/access/call.ts';
import { recentSignIn } from '../../security/access/common-rules.ts';
import { route } from '../../security/access/route.ts';
import { allows, refusalOf } from '../../security/access/rule.ts';
import { accountPolicy } from '../../security/accounts/policy.ts';
import { findAccount } from '../../security/accounts/store.ts';
import { importPatients, importQueue } from '../import/import.ts';
import type { ImportJob } from '../import/job.ts';
import { outlineOf } from '../import/table.ts';
import { bundleOf } from './fhir-bundle.ts';
import { patientPolicy } from './policy.ts';

function importJobOf(call: SignedInCall, options: ImportOptions): ImportJob {
  // Progress begins the answer, after which a demand to sign in again could no longer be an ordinary error.
  const mayBeStopped = options.fillIn && !options.dryRun && !allows(recentSignIn, call, undefined);
  return {
    options,
    by: { actorId: call.actor.id, actorRole: call.actor.role, address: call.client.address },
    refusalToEdit: (account, changes) => refusalOf(accountPolicy.edit, call, { ...account, changes }),
    progress(progress) {
      if (!mayBeStopped || progress.stage === 'saving') call.progress(progress);
    },
  };
}

export const patientRoutes = [
  route('POST /patients/import', {
    allow: patientPolicy.import,
    audit: 'patients.imported',
    inSteps: true,
    handle: (call) => importPatients(call, call.body, importJobOf(call, call.query)),
  }),

  route('POST /patients/import/outline', {
    allow: patientPolicy.import,
    audit: null,
    onlyReads: true,
    handle: ({ body, query }) => importQueue.run(true, () => outlineOf(body, query)),
  }),

  route('GET /me/export', {
    load: ({ db, actor }) => findAccount(db, actor.id),
    about: (account) => account.id,
    allow: patientPolicy.exportOwn,
    audit: 'record.exported',
    handle(call) {
      call.answerHeaders['content-disposition'] = 'attachment; filename="medical-record.fhir.json"';
      return Readable.from(bundleOf(call, call.resource), { objectMode: false });
    },
  }),
];
