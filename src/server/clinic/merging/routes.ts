import { instant } from '../../platform/clock.ts';
import { onlyPage } from '../../platform/db/paging.ts';
import { oneAccount } from '../../security/accounts/resource.ts';
import { findAccount, personOf } from '../../security/accounts/store.ts';
import { userView } from '../../security/accounts/view.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { merge } from './merging.ts';
import { lockRecords } from './moving.ts';
import { mergePolicy, type Pair } from './policy.ts';
import { previewOf } from './preview.ts';
import { standingMerges, undoMerge } from './undoing.ts';

async function findPair(call: SignedInCall, id: string, duplicateId: string): Promise<Pair | undefined> {
  if (call.db.isTransaction) await lockRecords(call, id, duplicateId);
  const [patient, duplicate] = [await findAccount(call.db, id), await findAccount(call.db, duplicateId)];
  return patient && duplicate && { ...patient, duplicate };
}

const ofBoth = {
  about: ({ id }: Pair) => id,
  entry: ({ resource }: { resource: Pair }) => ({ subjects: [resource.id, resource.duplicate.id] }),
};

export const mergeRoutes = [
  route('POST /users/:id/merge-preview', {
    load: (call) => findPair(call, call.params.id, call.body.duplicateId),
    ...ofBoth,
    allow: mergePolicy.preview,
    onlyReads: true,
    audit: 'account.read',
    handle: (call) => previewOf(call, call.resource, call.resource.duplicate),
  }),

  route('POST /users/:id/merge', {
    load: (call) => findPair(call, call.params.id, call.body.duplicateId),
    ...ofBoth,
    allow: mergePolicy.merge,
    audit: 'account.merged',
    handle: async (call) => userView(call, await merge(call, call.resource, call.resource.duplicate)),
  }),

  route('GET /users/:id/merges', {
    ...oneAccount,
    allow: mergePolicy.list,
    // It shows no more of anyone than the former names on the card that it belongs to.
    audit: null,
    async handle({ db, resource }) {
      const views = (await standingMerges(db, resource.id).orderBy('mergedAt', 'desc').execute()).map(async (row) => ({
        duplicate: await personOf(db, row.duplicateId),
        mergedAt: instant(row.mergedAt),
        by: await personOf(db, row.byId),
      }));
      return onlyPage(await Promise.all(views));
    },
  }),

  route('DELETE /users/:id/merges/:duplicateId', {
    load: (call) => findPair(call, call.params.id, call.params.duplicateId),
    ...ofBoth,
    allow: mergePolicy.undo,
    audit: 'account.unmerged',
    handle: (call) => undoMerge(call, call.resource, call.resource.duplicate),
  }),
];
