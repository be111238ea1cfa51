import { del, get, set } from 'idb-keyval';
import type { DeviceKey } from '../../../contract/security/sessions.ts';

/** What the tabs of one browser share about its sign-in. It holds no token and no personal data. */
export interface Device {
  signInId: string;
  /** Not extractable: script can sign with it, and nobody can copy it along with the cookie. */
  privateKey: CryptoKey;
  /** Lets a tab tell whether another has replaced the token since it last looked. */
  replacements: number;
  /** A new token was asked for and has not been seen to arrive, so the cookie may hold a replaced one. */
  replacementPending: boolean;
}

export const readDevice = () => get<Device>('device');
export const saveDevice = (device: Device) => set('device', device);
export const forgetDevice = () => del('device');

/** The cookie and the device record change in one tab at a time. */
export const withSessionLock = async <Result>(work: () => Promise<Result>): Promise<Result> =>
  navigator.locks.request('session', work);

export async function createDevice() {
  const keys = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign']);
  const { x = '', y = '' } = await crypto.subtle.exportKey('jwk', keys.publicKey);
  const deviceKey: DeviceKey = { kty: 'EC', crv: 'P-256', x, y };
  const device: Device = {
    signInId: crypto.randomUUID(),
    privateKey: keys.privateKey,
    replacements: 0,
    replacementPending: false,
  };
  return { device, deviceKey };
}

const base64Url = (binary: string) => btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

/** A compact ES256 JWS over the challenge. */
export async function prove({ privateKey }: Device, challenge: string) {
  const signed = [{ alg: 'ES256' }, { challenge }].map((part) => base64Url(JSON.stringify(part))).join('.');
  const bytes = new TextEncoder().encode(signed);
  const signature = await crypto.subtle.sign({ name: 'ECDSA', hash: 'SHA-256' }, privateKey, bytes);
  return `${signed}.${base64Url(String.fromCharCode(...new Uint8Array(signature)))}`;
}
