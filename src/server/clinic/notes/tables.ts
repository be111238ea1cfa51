import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  notes: {
    id: string;
    visitId: string;
    version: number;
    authorId: string;
    writtenAt: Time;
    content: Encrypted;
  };
  note_drafts: { id: string; content: Encrypted; baseVersion: number; savedAt: Time };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const noteContent = {
  name: 'notes.content',
  boundTo: ['id', 'visitId', 'version', 'authorId', 'writtenAt'],
} as const;
export const draftContent = { name: 'note_drafts.content', boundTo: ['id'] } as const;

export const noteTables: TablesOf<Rows> = {
  notes: { backup: 'kept', encrypted: { content: noteContent } },
  note_drafts: { backup: 'kept', encrypted: { content: draftContent } },
};
