import { createECDH, createHmac, hkdfSync } from 'node:crypto';
import { proofKeyInfo } from '../../../contract/headers.ts';
import { invalidField } from '../../platform/api-error.ts';
import type { Claims } from '../rules/actor.ts';

export interface AgreedKey {
  secret: Buffer;
  /** With this, the client arrives at the same secret, which thus never crosses the network. */
  serverKey: string;
}

export function agreeKey(sessionKey: string): AgreedKey {
  const ecdh = createECDH('prime256v1');
  const serverKey = ecdh.generateKeys('base64url');
  try {
    const shared = ecdh.computeSecret(sessionKey, 'base64url');
    return { serverKey, secret: Buffer.from(hkdfSync('sha256', shared, '', proofKeyInfo, 32)) };
  } catch {
    throw invalidField('sessionKey', 'invalid');
  }
}

// The token carries the key under a mask that only the server can make, and that serves one session. So the
// database holds nothing of the key, and whoever writes there cannot unbind a session.
function toggleMask(jwtSecret: Buffer, sessionId: string, bytes: Buffer) {
  const result = createHmac('sha256', jwtSecret).update(`mask ${sessionId}`).digest();
  for (const [place, byte] of bytes.entries()) result[place] = byte ^ (result[place] ?? 0);
  return result;
}

export const maskKey = (jwtSecret: Buffer, sessionId: string, secret: Buffer) =>
  toggleMask(jwtSecret, sessionId, secret).toString('base64url');

const unmasked = new WeakMap<Claims, Buffer>();

export function unmaskKey(jwtSecret: Buffer, token: Claims) {
  const key = unmasked.get(token) ?? toggleMask(jwtSecret, token.sid, Buffer.from(token.key ?? '', 'base64url'));
  unmasked.set(token, key);
  return key;
}
