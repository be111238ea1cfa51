import { Readable } from 'node:stream';
import { findAccount } from '../../security/accounts/store.ts';
import { route } from '../../security/rules/route.ts';
import type { RecordPart } from '../feature.ts';
import { bundleOf } from './fhir-bundle.ts';
import { recordPolicy } from './policy.ts';

export const recordRoutes = (parts: RecordPart[]) => [
  route('GET /me/export', {
    load: ({ db, actor }) => findAccount(db, actor.id),
    about: (account) => account.id,
    allow: recordPolicy.exportOwn,
    audit: 'record.exported',
    handle(call) {
      call.responseHeaders['content-disposition'] = 'attachment; filename="medical-record.fhir.json"';
      return Readable.from(bundleOf(call, call.resource, parts), { objectMode: false });
    },
  }),
];
