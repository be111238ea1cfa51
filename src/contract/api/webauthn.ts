import { z } from 'zod';

const Base64Url = z.string().regex(/^[\w-]*$/);

// Browsers keep adding members to these objects, so unknown ones are dropped and not refused.
const credential = {
  id: Base64Url.max(1400),
  rawId: Base64Url.max(1400),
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
