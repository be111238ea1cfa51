import { proofKeyInfo } from '../../../contract/headers.ts';

const utf8 = (text: string) => new TextEncoder().encode(text);

const toBase64Url = (bytes: ArrayBuffer) =>
  btoa(String.fromCharCode(...new Uint8Array(bytes)))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

const fromBase64Url = (text: string) =>
  Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (letter) => letter.charCodeAt(0));

const curve = { name: 'ECDH', namedCurve: 'P-256' };

/** The private half could derive a copy that can be exported, so it is never stored and goes with this closure. */
export async function offerKey() {
  const { publicKey, privateKey } = await crypto.subtle.generateKey(curve, false, ['deriveKey']);

  async function agree(serverKey: string) {
    const theirs = await crypto.subtle.importKey('raw', fromBase64Url(serverKey), curve, false, []);
    const shared = await crypto.subtle.deriveKey({ name: 'ECDH', public: theirs }, privateKey, 'HKDF', false, [
      'deriveKey',
    ]);
    const hkdf = { name: 'HKDF', hash: 'SHA-256', salt: new Uint8Array(), info: utf8(proofKeyInfo) };
    return crypto.subtle.deriveKey(hkdf, shared, { name: 'HMAC', hash: 'SHA-256', length: 256 }, false, ['sign']);
  }

  return { sessionKey: toBase64Url(await crypto.subtle.exportKey('raw', publicKey)), agree };
}

export const digestOf = async (body: Blob) =>
  body.size ? toBase64Url(await crypto.subtle.digest('SHA-256', await body.arrayBuffer())) : '';

export async function prove(
  key: CryptoKey,
  method: string,
  { pathname, search }: URL,
  time: number,
  bodyDigest: string,
) {
  const stated = `${Math.round(time)}.${toBase64Url(crypto.getRandomValues(new Uint8Array(16)).buffer)}.${bodyDigest}`;
  return `${stated}.${toBase64Url(await crypto.subtle.sign('HMAC', key, utf8(`${method} ${pathname}${search} ${stated}`)))}`;
}
