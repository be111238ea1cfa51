import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  /** Only ever inserted. Each row is the whole file. */
  patient_files: {
    id: string;
    patientId: string;
    version: number;
    /** Null for the operator's import. */
    authorId: string | null;
    writtenAt: Time;
    content: Encrypted;
  };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const fileContent = {
  name: 'patient_files.content',
  boundTo: ['id', 'patientId', 'version', 'authorId', 'writtenAt'],
} as const;

export const patientFileTables: TablesOf<Rows> = {
  patient_files: { backup: 'kept', encrypted: { content: fileContent } },
};
