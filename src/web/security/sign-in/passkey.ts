import {
  browserSupportsWebAuthn,
  type PublicKeyCredentialCreationOptionsJSON,
  startAuthentication,
  startRegistration,
} from '@simplewebauthn/browser';
import { api } from '../../kit/api/client.ts';
import { plainApi } from '../../kit/api/http.ts';
import { PasskeyDeclined } from '../../kit/i18n/problems.ts';

export const passkeysSupported = browserSupportsWebAuthn();

function declined(cause: unknown): never {
  throw new PasskeyDeclined('The passkey was not used', { cause });
}

export async function assertPasskey() {
  const optionsJSON = await plainApi('POST /session/passkey-options');
  return startAuthentication({ optionsJSON }).catch(declined);
}

export async function createPasskey() {
  // The contract leaves the shape of these options to the WebAuthn standard.
  const options: { challenge: string } = await api('POST /me/passkey-options', { quiet: true });
  return startRegistration({ optionsJSON: options as PublicKeyCredentialCreationOptionsJSON }).catch(declined);
}
