import { Readable } from 'node:stream';
import { languageOf } from '../../platform/mail/locale.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { registerCopy } from '../disclosures/store.ts';
import type { RecordPart } from '../feature.ts';
import { bundleOf } from '../record/fhir-bundle.ts';
import { onePerson } from '../visits/care.ts';
import { visitsInCopy } from '../visits/store.ts';
import { recordPolicy } from './policy.ts';
import { printoutOf } from './printout.ts';

function download(call: SignedInCall, extension: string, pieces: AsyncIterable<string | Buffer>) {
  call.responseHeaders['content-disposition'] = `attachment; filename="medical-record.${extension}"`;
  return Readable.from(pieces, { objectMode: false });
}

export const recordRoutes = (parts: RecordPart[]) => [
  route('GET /me/export', {
    load: ({ db, actor }) => findAccount(db, actor.id),
    about: (account) => account.id,
    allow: recordPolicy.exportOwn,
    audit: 'record.exported',
    handle: (call) => download(call, 'fhir.json', bundleOf(call, call.resource, parts)),
  }),

  route('GET /users/:id/export', {
    ...onePerson,
    allow: recordPolicy.copy,
    audit: 'record.exported',
    async handle(call) {
      await registerCopy(call, call.resource, call.query);
      return download(call, 'fhir.json', bundleOf(call, call.resource, parts));
    },
  }),

  route('GET /users/:id/record.pdf', {
    ...onePerson,
    async load(call) {
      const patient = await onePerson.load(call);
      return patient && { ...patient, visitId: call.query.visitId };
    },
    allow: recordPolicy.copy,
    audit: 'record.exported',
    async handle(call) {
      const { visitId, language = languageOf(call, call.actor) } = call.query;
      const visits = await visitsInCopy(call, call.resource, visitId);
      await registerCopy(call, call.resource, call.query);
      call.responseHeaders['content-type'] = 'application/pdf';
      return download(
        call,
        'pdf',
        printoutOf(call, { patient: call.resource, visits, language, isOneVisit: !!visitId }),
      );
    },
  }),
];
