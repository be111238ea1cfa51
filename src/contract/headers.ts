/** Marks a request that no person caused, so that it does not keep the session from going idle. */
export const backgroundHeader = 'x-background';

/**
 * A client that accepts this type gets a long job's answer as lines of JSON: any number of `{ progress }`,
 * then one `{ result }` or `{ problem }`. An error that comes before the first line is an ordinary error.
 */
export const progressMediaType = 'application/x-ndjson';

export interface Progress {
  stage: 'reading' | 'checking' | 'saving';
  done: number;
  total?: number;
}

/** Proves that a request comes from whoever holds the key of its session. docs/sessions.md has the protocol. */
export const proofHeader = 'x-proof';

/** The `info` with which HKDF makes that key. */
export const proofKeyInfo = 'virtual-clinic request proof';
