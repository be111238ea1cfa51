import { Readable } from 'node:stream';
import { route } from '../../security/access/route.ts';
import { findAccount } from '../../security/accounts/store.ts';
import { eventBy } from '../../security/audit/record.ts';
import { carryOutImport, importEntry, planImport } from '../import/import.ts';
import { bundleOf } from './fhir-bundle.ts';
import { patientPolicy } from './policy.ts';

export const patientRoutes = [
  route('POST /patients/import', {
    allow: patientPolicy.import,
    audit: 'patients.imported',
    entry: ({ query, answer }) => importEntry(query, answer),
    prepare: (call) =>
      planImport(call, call.body, {
        options: call.query,
        progress: call.progress,
        attribute: (event) => eventBy(call, event),
      }),
    handle: (call) => carryOutImport(call, call.prepared),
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
