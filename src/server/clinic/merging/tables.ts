import type { copiedFields } from '../../../contract/clinic/merging.ts';
import type { FileContent } from '../../../contract/clinic/patient-file.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';
import type { Moved } from './moving.ts';

export type Copied = Partial<Record<(typeof copiedFields)[number], string>>;

/** All that it takes to undo a merge. */
export interface MergeContent {
  moved: Moved;
  copied: Copied;
  copiedFile: FileContent;
  formerNameId: string;
  /** The guardians that only the duplicate had. */
  guardianIds: string[];
  duplicateWasActive: boolean;
  /** Of the patient who stayed. */
  before: { birthDate: string | null; passwordVersion: number };
}

interface Rows {
  merges: {
    id: string;
    patientId: string;
    duplicateId: string;
    byId: string;
    mergedAt: Time;
    undoneAt: Time | null;
    content: Encrypted;
  };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const mergeContent = {
  name: 'merges.content',
  boundTo: ['id', 'patientId', 'duplicateId', 'mergedAt'],
} as const;

export const mergeTables: TablesOf<Rows> = { merges: { backup: 'kept', encrypted: { content: mergeContent } } };
