import { createHash, randomBytes } from 'node:crypto';

/** A secret for a link. Put it in the fragment, which reaches no server's log. */
export const newToken = (bytes = 32) => randomBytes(bytes).toString('base64url');

/** What is stored of it, so that a stolen table opens nothing. */
export const digestOf = (token: string) => createHash('sha256').update(token).digest('hex');
