import { z } from 'zod';
import { unlessLonger, upTo } from '../fields.ts';

const base64Url = /^[\w-]*$/;
const CredentialId = upTo(1400).regex(base64Url);
// Several times what an authenticator sends, even with a chain of certificates.
const Base64Url = z
  .string()
  .check(unlessLonger(32 * 1024, 'too_big'))
  .regex(base64Url);

// Browsers keep adding members to these objects, so unknown ones are dropped and not refused.
const credential = {
  id: CredentialId,
  rawId: CredentialId,
  type: z.literal('public-key'),
};

export const PasskeyRegistration = z.object({
  ...credential,
  response: z.object({ clientDataJSON: Base64Url, attestationObject: Base64Url }),
});
export type PasskeyRegistration = z.infer<typeof PasskeyRegistration>;

export const PasskeyAssertion = z.object({
  ...credential,
  response: z.object({ clientDataJSON: Base64Url, authenticatorData: Base64Url, signature: Base64Url }),
});
export type PasskeyAssertion = z.infer<typeof PasskeyAssertion>;

/** The JSON form of the options of `navigator.credentials.create` or `get`. */
export const PasskeyOptions = z.looseObject({ challenge: z.string() });
