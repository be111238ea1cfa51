import { afterEach, beforeEach, vi } from 'vitest';

/** Declares the tests of `suiteFile` with `mutantFile` standing in for `originalFile`. They stop at the first failure. */
export async function trial(suiteFile, originalFile = undefined, mutantFile = undefined) {
  let failed = false;
  beforeEach(({ skip }) => skip(failed));
  afterEach(({ task }) => {
    failed ||= task.result.state === 'fail';
  });

  // Trials share a process, since loading the libraries takes longer than killing a mutant.
  vi.resetModules();
  if (mutantFile) vi.doMock(originalFile, () => import(mutantFile));
  try {
    await import(suiteFile);
  } finally {
    if (mutantFile) vi.doUnmock(originalFile);
  }
}
