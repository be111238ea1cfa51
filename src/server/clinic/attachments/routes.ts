import { Readable } from 'node:stream';
import { type Attachment, attachmentActions } from '../../../contract/clinic/attachments.ts';
import { instant } from '../../platform/clock.ts';
import { namesOverTime } from '../../security/accounts/names.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { actionsOn, allows } from '../../security/rules/rule.ts';
import { visitPolicy } from '../visits/policy.ts';
import { oneVisit } from '../visits/store.ts';
import { accept } from './intake.ts';
import { attachmentPolicy } from './policy.ts';
import { addFile, assertRoom, type FileOfVisit, filesOf, oneFile, openFile, retractFile } from './store.ts';
import { attachmentRetraction } from './tables.ts';

function viewOf(call: SignedInCall, resource: FileOfVisit, author: Omit<Attachment['author'], 'id'> = resource.file) {
  const { file } = resource;
  const { name, type } = openFile(call, file);
  const reason = file.retraction && call.keys.decrypt(attachmentRetraction, file, file.retraction);
  return {
    id: file.id,
    name,
    type,
    size: file.size,
    addedAt: instant(file.addedAt),
    author: { id: file.authorId, firstName: author.firstName, lastName: author.lastName },
    authorRole: file.authorRole,
    retracted: file.retractedAt && reason ? { at: instant(file.retractedAt), reason } : undefined,
    actions: actionsOn(attachmentActions, attachmentPolicy, call, resource),
  };
}

/** RFC 8187 leaves fewer characters bare than `encodeURIComponent` does. */
const encoded = (name: string) =>
  encodeURIComponent(name).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);

export const attachmentRoutes = [
  route('POST /visits/:id/attachments', {
    ...oneVisit,
    allow: visitPolicy.attachFile,
    audit: 'file.added',
    entry: ({ response }) => ({ detail: response.id }),
    async prepare(call) {
      // Before the costly work too, though the size is not yet known.
      await assertRoom(call, call.resource, 1);
      return accept(call, call.body);
    },
    handle: async (call) => viewOf(call, await addFile(call, call.resource, call.prepared)),
  }),

  route('GET /visits/:id/attachments', {
    ...oneVisit,
    allow: attachmentPolicy.list,
    audit: 'files.listed',
    async handle(call) {
      const seen = (await filesOf(call.db, call.resource)).filter((it) => allows(attachmentPolicy.see, call, it));
      const nameAt = await namesOverTime(
        call.db,
        seen.map(({ file }) => file.authorId),
      );
      return { items: seen.map((it) => viewOf(call, it, nameAt(it.file.authorId, it.file.addedAt))) };
    },
  }),

  route('GET /attachments/:id', {
    ...oneFile,
    allow: attachmentPolicy.download,
    audit: 'file.read',
    handle(call) {
      const { name, type, pieces } = openFile(call, call.resource.file);
      Object.assign(call.responseHeaders, {
        'content-type': type,
        'content-length': String(call.resource.file.size),
        'content-disposition': `attachment; filename*=UTF-8''${encoded(name)}`,
        'content-security-policy': "default-src 'none'; frame-ancestors 'none'; sandbox",
      });
      return Readable.from(pieces(), { objectMode: false });
    },
  }),

  route('POST /attachments/:id/retract', {
    ...oneFile,
    allow: attachmentPolicy.retract,
    audit: 'file.retracted',
    handle: (call) => retractFile(call, call.resource, call.body.reason),
  }),
];
