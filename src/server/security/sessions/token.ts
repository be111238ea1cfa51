import { createHmac, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import { RoleName } from '../../../contract/security/accounts.ts';
import type { Claims } from '../rules/actor.ts';

// One algorithm and one key need no JWT library, and WebCrypto would send every request to the thread pool
// that hashes passwords. The tests check these tokens against `jose`.

export const audience = 'virtual-clinic';

const Header = z.strictObject({ alg: z.literal('HS256'), typ: z.literal('JWT') });

const Payload = z.object({
  aud: z.literal(audience),
  sub: z.string(),
  role: RoleName,
  sid: z.string(),
  jti: z.string(),
  iat: z.number(),
  exp: z.number(),
  uid: z.string().optional(),
  key: z.string().optional(),
});

const encode = (part: object) => Buffer.from(JSON.stringify(part)).toString('base64url');
const decode = (part: string): unknown => JSON.parse(Buffer.from(part, 'base64url').toString());
const ownHeader = encode({ alg: 'HS256', typ: 'JWT' });

/** Several times the longest token, which has a login of 64 four-byte letters. */
const longestToken = 2048;

export const sign = (secret: Buffer, text: string) => createHmac('sha256', secret).update(text).digest('base64url');

/** Compares spellings, not decoded bytes, so that a signature has exactly one valid form. */
export function isSignedWith(secret: Buffer, text: string, signature: string) {
  const [expected, given] = [Buffer.from(sign(secret, text)), Buffer.from(signature)];
  return expected.length === given.length && timingSafeEqual(expected, given);
}

export function writeToken(secret: Buffer, claims: Claims) {
  const content = `${ownHeader}.${encode(claims)}`;
  return `${content}.${sign(secret, content)}`;
}

/** The claims of a genuine token, expired or not. Nothing is parsed until the signature holds. */
export function readToken(secret: Buffer, token: string): Claims | undefined {
  if (token.length > longestToken) return undefined;
  const [header = '', payload = '', signature = '', excess] = token.split('.');
  if (excess !== undefined || !isSignedWith(secret, `${header}.${payload}`, signature)) return undefined;
  try {
    if (header !== ownHeader) Header.parse(decode(header));
    return Payload.parse(decode(payload));
  } catch {
    return undefined;
  }
}

const mostRemembered = 5000;
const genuineTokens = new WeakMap<Buffer, Map<string, Claims>>();

/** The same, for a token that comes many times. What it says cannot change, and whether it still counts is asked anew. */
export function recallToken(secret: Buffer, token: string) {
  const known = genuineTokens.get(secret) ?? new Map<string, Claims>();
  const remembered = known.get(token);
  if (remembered) return remembered;
  const claims = readToken(secret, token);
  if (known.size >= mostRemembered) known.clear();
  // A copy, as a part of a string keeps the whole header alive.
  if (claims) genuineTokens.set(secret, known.set(Buffer.from(token).toString(), claims));
  return claims;
}
