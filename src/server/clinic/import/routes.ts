import type { ImportOptions } from '../../../contract/clinic/import.ts';
import { profilePolicy } from '../../security/accounts/policy.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { recentSignIn } from '../../security/rules/common-rules.ts';
import { route } from '../../security/rules/route.ts';
import { allows, refusalOf } from '../../security/rules/rule.ts';
import { assertSessionLives } from '../../security/sessions/authenticate.ts';
import { importPatients, importQueue } from './import.ts';
import type { ImportJob } from './job.ts';
import { importPolicy } from './policy.ts';
import { outlineOf } from './table.ts';

function importJobOf(call: SignedInCall, options: ImportOptions): ImportJob {
  // Progress begins the answer, after which a demand to sign in again could no longer be an ordinary error.
  const mayBeStopped = options.fillIn && !options.dryRun && !allows(recentSignIn, call, undefined);
  const { edit } = profilePolicy(call.domain.accounts.alsoReadBy);
  return {
    options,
    by: { actorId: call.actor.id, actorRole: call.actor.role, ip: call.client.ip },
    refusalToEdit: (account, changes) => refusalOf(edit, call, { ...account, changes }),
    assertStillAllowed: (db) => assertSessionLives({ ...call, db, now: call.clock() }),
    progress(progress) {
      if (!mayBeStopped || progress.stage === 'saving') call.progress(progress);
    },
  };
}

export const importRoutes = [
  route('POST /patients/import', {
    allow: importPolicy.import,
    audit: 'patients.imported',
    inSteps: true,
    handle: (call) => importPatients(call, call.body, importJobOf(call, call.query)),
  }),

  route('POST /patients/import/outline', {
    allow: importPolicy.import,
    audit: null,
    onlyReads: true,
    handle: ({ body, query }) => importQueue.run(true, () => outlineOf(body, query)),
  }),
];
