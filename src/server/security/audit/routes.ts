import { Readable } from 'node:stream';
import { type AuditFilter, revealAction } from '../../../contract/security/audit.ts';
import { mapPage } from '../../platform/db/paging.ts';
import { doubtfulSpans } from '../accounts/handovers.ts';
import { route } from '../rules/route.ts';
import { trailAsCsv } from './csv.ts';
import { auditPolicy } from './policy.ts';
import { couldBeAccountId } from './record.ts';
import { findEntry, listAccessLog, listEntries } from './store.ts';
import { accessLogView, entryView } from './view.ts';

/** Asking about one person is a look at their data, whatever it finds. */
const peopleAskedAbout = ({ query }: { query: AuditFilter }) => ({
  subjects: [query.subjectId, query.actorId].filter(couldBeAccountId),
});

export const auditRoutes = [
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
    async handle(call) {
      const spans = await doubtfulSpans(call.db, call.resource.id);
      const page = await listAccessLog(call, call.resource.id, call.query, spans);
      return mapPage(page, (entry) => accessLogView(entry, spans));
    },
  }),
];
