import { Readable } from 'node:stream';
import { type AuditFilter, revealAction } from '../../../contract/security/audit.ts';
import { mapPage } from '../../platform/db/paging.ts';
import type { AccountExtras } from '../accounts/extras.ts';
import { oneAccount } from '../accounts/resource.ts';
import { route } from '../rules/route.ts';
import { accessLogOf } from './access-log.ts';
import { trailAsCsv } from './csv.ts';
import { auditPolicy } from './policy.ts';
import { couldBeAccountId } from './record.ts';
import { findEntry, listEntries } from './store.ts';
import { entryView } from './view.ts';

/** Asking about one person is a look at their data, whatever it finds. */
const peopleAskedAbout = ({ query }: { query: AuditFilter }) => ({
  subjects: [query.subjectId, query.actorId].filter(couldBeAccountId),
});

export const auditRoutes = ({ actsFor }: AccountExtras) => [
  route('GET /audit', {
    allow: auditPolicy.readTrail,
    audit: 'audit.read',
    entry: peopleAskedAbout,
    handle: async ({ db, query }) => mapPage(await listEntries(db, query, query), entryView),
  }),

  route('GET /audit.csv', {
    allow: auditPolicy.exportTrail,
    audit: 'audit.exported',
    entry: peopleAskedAbout,
    handle({ db, query, responseHeaders }) {
      responseHeaders['content-disposition'] = 'attachment; filename="audit.csv"';
      return Readable.from(trailAsCsv(db, query), { objectMode: false });
    },
  }),

  route('POST /audit/:id/reveal', {
    load: ({ db, params }) => findEntry(db, params.id),
    about: (entry) => entry.subjectId ?? undefined,
    allow: auditPolicy.reveal,
    onlyReads: true,
    audit: revealAction,
    handle: ({ resource }) => entryView(resource, { revealed: true }),
  }),

  route('GET /me/access-log', {
    load: ({ actor }) => actor,
    about: (actor) => actor.id,
    allow: auditPolicy.readOwnAccessLog,
    audit: 'access_log.read',
    handle: (call) => accessLogOf(call, call.resource.id, call.query),
  }),

  route('GET /users/:id/access-log', {
    ...oneAccount,
    allow: auditPolicy.readAccessLog(actsFor),
    audit: 'access_log.read',
    handle: (call) => accessLogOf(call, call.resource.id, call.query),
  }),
];
