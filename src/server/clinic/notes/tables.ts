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
  note_drafts: { id: string; content: Encrypted; details: Encrypted | null; baseVersion: number; savedAt: Time };
  /** It covers `version`, and those before it that no other covers. */
  note_retractions: { id: string; visitId: string; version: number; retractedAt: Time; reason: Encrypted };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const noteContent = {
  name: 'notes.content',
  boundTo: ['id', 'visitId', 'version', 'authorId', 'writtenAt'],
} as const;
export const draftContent = { name: 'note_drafts.content', boundTo: ['id'] } as const;
export const draftDetails = { name: 'note_drafts.details', boundTo: ['id'] } as const;
export const retractionReason = {
  name: 'note_retractions.reason',
  boundTo: ['id', 'visitId', 'version', 'retractedAt'],
} as const;

export const noteTables: TablesOf<Rows> = {
  notes: { backup: 'kept', encrypted: { content: noteContent } },
  note_drafts: { backup: 'kept', encrypted: { content: draftContent, details: draftDetails } },
  note_retractions: { backup: 'kept', encrypted: { reason: retractionReason } },
};
