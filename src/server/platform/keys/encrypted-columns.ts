import type { Tables } from '../db/tables.ts';

/**
 * Every encrypted column, with the columns that say whose it is. A ciphertext opens only beside the values
 * that it was written with, so it can be moved neither to another row nor, with its row, to another visit.
 */
export const encryptedColumns = {
  'outbox.message': ['id'],
  'users.pesel': ['id'],
  'totp_factors.secret': ['id'],
  'notes.content': ['id', 'visitId', 'version', 'authorId', 'writtenAt'],
  'note_drafts.content': ['id'],
  'imports.summary': ['id'],
  'import_batches.content': ['id', 'importId'],
} as const satisfies Partial<Record<`${keyof Tables}.${string}`, readonly string[]>>;

export type EncryptedColumn = keyof typeof encryptedColumns;
export type RowOf<Column extends EncryptedColumn> = Record<(typeof encryptedColumns)[Column][number], string | number>;
