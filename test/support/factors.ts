import { createHash, createPrivateKey, createPublicKey, generateKeyPairSync, sign } from 'node:crypto';
import { isoCBOR } from '@simplewebauthn/server/helpers';
import { CompactSign } from 'jose';
import { TOTP } from 'otpauth';
import { ok } from './client.ts';

/** As a JWK, which a test can keep in a file. */
export const newPrivateKey = () =>
  generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ format: 'jwk' });

const keyPairOf = (key) => ({
  publicKey: createPublicKey({ key, format: 'jwk' }),
  privateKey: createPrivateKey({ key, format: 'jwk' }),
});

/** The key that a browser makes at sign-in. */
export function deviceKey(key = newPrivateKey()) {
  const { publicKey, privateKey } = keyPairOf(key);
  const prove = (challenge, header = {}) =>
    new CompactSign(Buffer.from(JSON.stringify({ challenge })))
      .setProtectedHeader({ alg: 'ES256', ...header })
      .sign(privateKey);
  return {
    jwk: publicKey.export({ format: 'jwk' }),
    prove,
    async refresh(client, headers = {}) {
      const first = await client.post('/session/refresh', {}, headers);
      if (first.body.code !== 'proof_required') return first;
      return client.post('/session/refresh', { proof: await prove(first.body.challenge) }, headers);
    },
  };
}

/** Sets up an authenticator app for the client's user. */
export async function setUpTotp(clinic, client) {
  const { secret } = ok(await client.post('/me/totp'));
  const code = (offset = 0) => new TOTP({ secret }).generate({ timestamp: clinic.now() + offset });
  const { recoveryCodes } = ok(await client.post('/me/totp/confirm', { code: code() }));
  // Setting up has used this step's code.
  clinic.advance(30_000);
  return { secret, code, recoveryCodes };
}

const sha256 = (data) => createHash('sha256').update(data).digest();
const base64url = (bytes) => Buffer.from(bytes).toString('base64url');
const flags = { present: 1, verified: 4, attested: 64 };

/** A passkey in software. The options of `register` and `assert` make it misbehave. */
export function softwarePasskey(clinic, ownKey = newPrivateKey()) {
  const { publicKey, privateKey } = keyPairOf(ownKey);
  const id = sha256(ownKey.x);
  const credential = (response) => ({ id: base64url(id), rawId: base64url(id), type: 'public-key', response });
  const clientData = (type, challenge, origin = clinic.url) => JSON.stringify({ type, challenge, origin });
  const authenticatorData = (bits) => Buffer.concat([sha256('localhost'), Buffer.from([bits, 0, 0, 0, 0])]);

  return {
    async register(client, { format = 'none' } = {}) {
      const { challenge } = ok(await client.post('/me/passkey-options'));
      const { x, y } = publicKey.export({ format: 'jwk' });
      const coseKey = new Map([
        [1, 2],
        [3, -7],
        [-1, 1],
        [-2, Buffer.from(x, 'base64url')],
        [-3, Buffer.from(y, 'base64url')],
      ]);
      const head = authenticatorData(flags.present | flags.verified | flags.attested);
      const authData = Buffer.concat([
        head,
        Buffer.alloc(16),
        Buffer.from([0, id.length]),
        id,
        isoCBOR.encode(coseKey),
      ]);
      const attestation = new Map([
        ['fmt', format],
        ['attStmt', new Map()],
        ['authData', authData],
      ]);
      const passkey = credential({
        clientDataJSON: base64url(clientData('webauthn.create', challenge)),
        attestationObject: base64url(isoCBOR.encode(attestation)),
      });
      return client.post('/me/passkeys', { name: 'Telefon', passkey });
    },

    async assert({ origin = undefined, verified = true, challenge = undefined, key = privateKey } = {}) {
      challenge ??= ok(await clinic.visitor().post('/session/passkey-options')).challenge;
      const json = clientData('webauthn.get', challenge, origin);
      const data = authenticatorData(flags.present | (verified ? flags.verified : 0));
      const signature = sign('sha256', Buffer.concat([data, sha256(json)]), key);
      return credential({
        clientDataJSON: base64url(json),
        authenticatorData: base64url(data),
        signature: base64url(signature),
      });
    },
  };
}
