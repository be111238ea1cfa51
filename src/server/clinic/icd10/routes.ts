import { onlyPage } from '../../platform/db/paging.ts';
import { route } from '../../security/rules/route.ts';
import { describeList, replaceList, search } from './list.ts';
import { icd10Policy } from './policy.ts';
import { readList } from './reading.ts';

export const icd10Routes = [
  route('GET /icd10', { allow: icd10Policy.read, audit: null, handle: ({ db }) => describeList(db) }),

  route('POST /icd10/import', {
    allow: icd10Policy.import,
    audit: 'icd10.imported',
    entry: ({ response }) => ({ detail: `${response.codes} codes` }),
    prepare: ({ body }) => readList(body),
    async handle(call) {
      await replaceList(call, call.prepared.names);
      return { ...(await describeList(call.db)), skipped: call.prepared.skipped };
    },
  }),

  route('POST /icd10/search', {
    allow: icd10Policy.read,
    onlyReads: true,
    audit: null,
    // An administrator who is also a doctor has their usual codes only as one.
    handle: async (call) =>
      onlyPage(await search(call, call.actor.role === 'doctor' ? call.actor.id : '', call.body.q)),
  }),
];
