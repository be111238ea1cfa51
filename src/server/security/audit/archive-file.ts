import { open } from 'node:fs/promises';
import { unseal } from '../../platform/backup/envelope.ts';
import { codeOf, OperatorError } from '../../platform/operator-error.ts';
import type { Entry, Seal } from './signed-texts.ts';

// An archive has a backup's envelope. Its first value is the head, and each other one a list of seals with their entries.

export interface Sealed {
  seal: Seal;
  entries: Entry[];
}

export interface ArchiveHead {
  auditArchive: 1;
  /** The seal before its first, which the chain goes on from. */
  previous?: { id: number; digest: string } | undefined;
  /** Logins by id. Entries in the database keep a former employee's account from being erased, and these do not. */
  staff?: Record<string, string>;
}

async function* sealsIn(keysFile: string, path: string): AsyncGenerator<Sealed & ArchiveHead> {
  const file = await open(path).catch((error: unknown) => {
    throw new OperatorError(`Cannot read ${path} (${codeOf(error)}); give the path of an archive.`);
  });
  try {
    const values = unseal(keysFile, file);
    const head: ArchiveHead | undefined = (await values.next()).value;
    if (head?.auditArchive !== 1) throw new OperatorError('It is not an archive of the audit trail.');
    for await (const chunk of values) for (const sealed of chunk as Sealed[]) yield { ...head, ...sealed };
  } catch (error) {
    throw error instanceof OperatorError ? new OperatorError(`${path}: ${error.message}`) : error;
  } finally {
    await file.close();
  }
}

/** Each walk reads the file anew. Each seal comes with the head. That none is missing is known only at the end. */
export const readArchive = (keysFile: string, path: string) => ({
  path,
  [Symbol.asyncIterator]: () => sealsIn(keysFile, path),
});
export type ArchiveFile = ReturnType<typeof readArchive>;
