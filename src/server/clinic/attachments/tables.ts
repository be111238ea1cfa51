import type { Attachment } from '../../../contract/clinic/attachments.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  attachments: {
    id: string;
    visitId: string;
    authorId: string;
    authorRole: Attachment['authorRole'];
    addedAt: Time;
    size: number;
    /** The name, the type and the file's own key. */
    content: Encrypted;
    retractedAt: Time | null;
    /** The one doctor who still sees it once it is retracted, wherever the visit moves. */
    keptFor: string | null;
    /** The reason. */
    retraction: Encrypted | null;
  };
  /** Under the file's own key, so a rotation rewrites one short row and not the file. `id` ends in the piece's place. */
  attachment_pieces: { id: string; attachmentId: string; sealed: string };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const attachmentContent = {
  name: 'attachments.content',
  boundTo: ['id', 'visitId', 'authorId', 'authorRole', 'addedAt', 'size'],
} as const;

export const attachmentRetraction = {
  name: 'attachments.retraction',
  boundTo: ['id', 'retractedAt', 'keptFor'],
} as const;

export const attachmentTables: TablesOf<Rows> = {
  attachments: { backup: 'kept', encrypted: { content: attachmentContent, retraction: attachmentRetraction } },
  attachment_pieces: { backup: 'kept' },
};
