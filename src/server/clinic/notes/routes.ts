import { ApiError } from '../../platform/api-error.ts';
import { mapPage, pageOf } from '../../platform/db/paging.ts';
import { route } from '../../security/rules/route.ts';
import { visitPolicy } from '../visits/policy.ts';
import { oneVisit } from '../visits/store.ts';
import { discardDraft, readDraft, saveDraft } from './drafts.ts';
import { hiddenUpTo, retract } from './retraction.ts';
import { appendVersion, noteOpener, readVersion, versionsOf } from './store.ts';

const reading = { ...oneVisit, allow: visitPolicy.readNote };
const writing = { ...oneVisit, allow: visitPolicy.writeNote };

export const noteRoutes = [
  route('GET /visits/:id/note', {
    ...reading,
    audit: 'note.read',
    handle(call) {
      const { resource: visit } = call;
      if (visit.noteVersion <= hiddenUpTo(call, visit)) throw new ApiError('not_found');
      return readVersion(call, visit, visit.noteVersion);
    },
  }),

  route('PUT /visits/:id/note', {
    ...writing,
    audit: 'note.written',
    entry: ({ response }) => ({ detail: `version ${response.version}` }),
    handle: (call) => appendVersion(call, call.resource, call.body),
  }),

  route('POST /visits/:id/note/retract', {
    ...oneVisit,
    allow: visitPolicy.retractNote,
    audit: 'note.retracted',
    entry: ({ resource }) => ({ detail: `up to version ${resource.noteVersion}` }),
    handle: (call) => retract(call, call.resource, call.body.reason, call.body.expectedVersion),
  }),

  route('GET /visits/:id/note/versions', {
    ...reading,
    audit: 'note.read',
    async handle(call) {
      const { db, resource: visit } = call;
      const visible = versionsOf(db, visit.id).where('version', '>', hiddenUpTo(call, visit));
      const page = await pageOf(visible, call.query, ['version', 'notes.id'], 'desc');
      return mapPage(page, await noteOpener(call, visit, page.items));
    },
  }),

  route('GET /visits/:id/note/draft', {
    ...writing,
    audit: 'draft.read',
    handle: async (call) => ({ draft: await readDraft(call, call.resource.id) }),
  }),

  route('PUT /visits/:id/note/draft', {
    ...writing,
    audit: 'draft.saved',
    handle: (call) => saveDraft(call, call.resource, call.body),
  }),

  route('DELETE /visits/:id/note/draft', {
    ...writing,
    audit: 'draft.discarded',
    handle: (call) => discardDraft(call, call.resource, call.query.expectedDraft),
  }),
];
