import { createHash, randomUUID } from 'node:crypto';
import type { PasskeyAssertion, PasskeyRegistration } from '../../../contract/security/webauthn.ts';
import { fullName } from '../../../contract/text.ts';
import { ApiError } from '../../platform/api-error.ts';
import { minute } from '../../platform/clock.ts';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import { tookEffect } from '../../platform/db/transaction.ts';
import { isSigned, signed } from '../../platform/keys/signed-rows.ts';
import { Forgery } from '../alerts/forgery.ts';
import { eventBy } from '../audit/record.ts';
import type { Call, SignedInCall } from '../rules/call.ts';
import { factorsOf } from './store.ts';
import { signedPasskey } from './tables.ts';

const timeout = 5 * minute;

const webauthn = () => import('@simplewebauthn/server');

/** Credential ids run to a kilobyte, which is too long for an index. */
const hashOf = (credentialId: string) => createHash('sha256').update(credentialId).digest('hex');

async function withStoredChallenge(call: Call, userId: string | null, options: { challenge: string }) {
  await call.db
    .insertInto('passkey_challenges')
    .values({ id: options.challenge, userId, expiresAt: call.now + timeout })
    .execute();
  return options;
}

const spendChallenge = ({ db, now }: Call, challenge: string, userId: string | null) =>
  tookEffect(
    db
      .deleteFrom('passkey_challenges')
      .where('id', '=', challenge)
      .where('userId', userId ? '=' : 'is', userId)
      .where('expiresAt', '>', now),
  );

/** Lets the library check all but the challenge, which `spendChallenge` checks by deleting it. */
function expectations({ config }: Call) {
  const seen = { challenge: '' };
  const expectedChallenge = (challenge: string) => {
    seen.challenge = String(challenge);
    return true;
  };
  const { origin, hostname } = config.publicUrl;
  // The PIN or fingerprint is what makes a passkey two factors.
  return {
    seen,
    expected: { expectedChallenge, expectedOrigin: origin, expectedRPID: hostname, requireUserVerification: true },
  };
}

export async function registrationOptions(call: SignedInCall) {
  const { config, actor } = call;
  const { passkeys } = await factorsOf(call.db, actor.id);
  const options = await (await webauthn()).generateRegistrationOptions({
    rpName: config.CLINIC_NAME,
    rpID: config.publicUrl.hostname,
    userID: new TextEncoder().encode(actor.id),
    userName: actor.login,
    userDisplayName: fullName(actor),
    excludeCredentials: passkeys.map(({ credentialId }) => ({ id: credentialId })),
    authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
    timeout,
  });
  return withStoredChallenge(call, actor.id, options);
}

/** Attestation is neither asked for nor accepted: checking one would fetch addresses that the caller chose. */
async function hasCertificates({ response }: PasskeyRegistration) {
  const { decodeAttestationObject, isoBase64URL } = await import('@simplewebauthn/server/helpers');
  const attestation = decodeAttestationObject(isoBase64URL.toBuffer(response.attestationObject));
  return !['none', 'packed'].includes(attestation.get('fmt')) || attestation.get('attStmt').get('x5c') !== undefined;
}

export async function checkRegistration(call: Call, registration: PasskeyRegistration) {
  const { seen, expected } = expectations(call);
  const { verifyRegistrationResponse } = await webauthn();
  const response = { ...registration, clientExtensionResults: {} };
  const result = await hasCertificates(registration)
    .then((refused) => (refused ? undefined : verifyRegistrationResponse({ ...expected, response })))
    .catch(() => undefined);
  if (!result?.verified || result.registrationInfo.credential.id !== registration.id)
    throw new ApiError('factor_rejected');
  return { ...result.registrationInfo.credential, challenge: seen.challenge };
}

export async function addPasskey(
  call: SignedInCall,
  name: string,
  checked: Awaited<ReturnType<typeof checkRegistration>>,
) {
  if (!(await spendChallenge(call, checked.challenge, call.actor.id))) throw new ApiError('factor_rejected');
  const passkey = signed(call.keys, signedPasskey, {
    id: randomUUID(),
    userId: call.actor.id,
    credentialId: checked.id,
    credentialHash: hashOf(checked.id),
    publicKey: Buffer.from(checked.publicKey).toString('base64url'),
    counter: checked.counter,
    name,
    addedAt: call.now,
  });
  const insert = call.db.insertInto('passkeys').values(passkey);
  if (!(await unlessDuplicate(insert.execute()))) throw new ApiError('factor_exists');
}

export async function assertionOptions(call: Call) {
  const { generateAuthenticationOptions } = await webauthn();
  const rpID = call.config.publicUrl.hostname;
  return withStoredChallenge(
    call,
    null,
    await generateAuthenticationOptions({ rpID, userVerification: 'required', timeout }),
  );
}

/** Verifies the signature. The assertion counts only once `spendAssertion` has succeeded too. */
export async function checkAssertion(call: Call, assertion: PasskeyAssertion) {
  const passkey = await call.db
    .selectFrom('passkeys')
    .selectAll()
    .where('credentialHash', '=', hashOf(assertion.id))
    .executeTakeFirst();
  if (!passkey) throw new ApiError('invalid_credentials', { reason: 'unknown_passkey' });
  if (!isSigned(call.keys, signedPasskey, passkey)) throw new Forgery('invalid_credentials', passkey.userId);
  const { seen, expected } = expectations(call);
  const publicKey = new Uint8Array(Buffer.from(passkey.publicKey, 'base64url'));
  const result = await (await webauthn())
    .verifyAuthenticationResponse({
      ...expected,
      response: { ...assertion, clientExtensionResults: {} },
      credential: { id: passkey.credentialId, publicKey, counter: passkey.counter },
    })
    .catch(() => undefined);
  if (!result?.verified) {
    await call.auditCommits.add([
      eventBy(call, { action: 'session.failed', subjectId: passkey.userId, detail: 'passkey' }),
    ]);
    throw new ApiError('invalid_credentials', { reason: 'assertion_not_genuine' });
  }
  return {
    id: passkey.id,
    userId: passkey.userId,
    counter: result.authenticationInfo.newCounter,
    challenge: seen.challenge,
  };
}

export async function spendAssertion(
  call: Call,
  { id, counter, challenge }: Awaited<ReturnType<typeof checkAssertion>>,
) {
  const use = call.db.updateTable('passkeys').set({ counter, lastUsedAt: call.now }).where('id', '=', id);
  if (!(await spendChallenge(call, challenge, null)) || !(await tookEffect(use))) {
    throw new ApiError('invalid_credentials', { reason: 'challenge_stale' });
  }
}
