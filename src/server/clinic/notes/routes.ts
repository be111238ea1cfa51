import { mapPage, pageOf } from '../../platform/db/paging.ts';
import { route } from '../../security/rules/route.ts';
import { visitPolicy } from '../visits/policy.ts';
import { oneVisit } from '../visits/store.ts';
import { discardDraft, readDraft, saveDraft } from './drafts.ts';
import { appendVersion, noteOpener, readVersion, versionsOf } from './store.ts';

const reading = { ...oneVisit, allow: visitPolicy.readNote };
const writing = { ...oneVisit, allow: visitPolicy.writeNote };

export const noteRoutes = [
  route('GET /visits/:id/note', {
    ...reading,
    audit: 'note.read',
    handle: (call) => readVersion(call, call.resource.id, call.resource.noteVersion),
  }),

  route('PUT /visits/:id/note', {
    ...writing,
    audit: 'note.written',
    entry: ({ response }) => ({ detail: `version ${response.version}` }),
    handle: (call) => appendVersion(call, call.resource, call.body),
  }),

  route('GET /visits/:id/note/versions', {
    ...reading,
    audit: 'note.read',
    async handle(call) {
      const page = await pageOf(versionsOf(call.db, call.resource.id), call.query, ['version', 'notes.id'], 'desc');
      return mapPage(page, await noteOpener(call, page.items));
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
