import { randomUUID } from 'node:crypto';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { NoteTemplate } from '../../../contract/clinic/note-templates.ts';
import { ApiError } from '../../platform/api-error.ts';
import { countOf, onlyPage } from '../../platform/db/paging.ts';
import { lock } from '../../platform/db/transaction.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { noteTemplatePolicy } from './policy.ts';
import { templateContent } from './tables.ts';

const ownTemplates = ({ db, actor }: SignedInCall) => db.selectFrom('note_templates').where('userId', '=', actor.id);

const sealed = ({ keys, actor }: SignedInCall, id: string, template: Omit<NoteTemplate, 'id'>) =>
  keys.encrypt(templateContent, { id, userId: actor.id }, JSON.stringify(template));

// A template is the doctor's own tool and no part of anyone's record, so it is neither audited nor versioned.
const changing = {
  load: ({ db, params }: SignedInCall & { params: { id: string } }) =>
    db.selectFrom('note_templates').select(['id', 'userId']).where('id', '=', params.id).executeTakeFirst(),
  allow: noteTemplatePolicy.change,
  audit: null,
};

export const noteTemplateRoutes = [
  route('GET /me/note-templates', {
    allow: noteTemplatePolicy.use,
    audit: null,
    async handle(call) {
      const rows = await ownTemplates(call).selectAll().execute();
      const templates = rows.map(
        (row): NoteTemplate => ({ id: row.id, ...JSON.parse(call.keys.decrypt(templateContent, row, row.content)) }),
      );
      return onlyPage(templates.sort((a, b) => a.name.localeCompare(b.name, 'pl')));
    },
  }),

  route('POST /me/note-templates', {
    allow: noteTemplatePolicy.use,
    audit: null,
    async handle(call) {
      const { db, actor, body } = call;
      await lock(db, `templates of ${actor.id}`);
      if ((await countOf(ownTemplates(call))) >= clinicLimits.noteTemplates) throw new ApiError('too_many_entries');
      const id = randomUUID();
      await db
        .insertInto('note_templates')
        .values({ id, userId: actor.id, content: sealed(call, id, body) })
        .execute();
      return { id, ...body };
    },
  }),

  route('PUT /me/note-templates/:id', {
    ...changing,
    async handle(call) {
      const { id } = call.resource;
      await call.db
        .updateTable('note_templates')
        .set({ content: sealed(call, id, call.body) })
        .where('id', '=', id)
        .execute();
      return { id, ...call.body };
    },
  }),

  route('DELETE /me/note-templates/:id', {
    ...changing,
    handle: ({ db, resource }) => db.deleteFrom('note_templates').where('id', '=', resource.id).execute(),
  }),
];
