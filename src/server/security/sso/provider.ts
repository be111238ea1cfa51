import type { JWTVerifyGetKey } from 'jose';
import type { Configuration } from 'openid-client';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { hour, second } from '../../platform/clock.ts';
import type { Config } from '../../platform/config/load.ts';
import { digestOf } from '../../platform/link-tokens.ts';
import { codeOf } from '../../platform/operator-error.ts';
import type { Platform } from '../../platform/platform.ts';

// All that talks to the identity provider. A site that has none never loads these libraries.
const openid = () => import('openid-client');

interface Provider {
  client: Configuration;
  issuer: string;
  signingKeys: JWTVerifyGetKey;
}

async function discover(issuer: URL, id: string, secret: string): Promise<Provider> {
  const { discovery, allowInsecureRequests, enableNonRepudiationChecks, ClientSecretBasic, ClientSecretPost } =
    await openid();
  // An ID token's signature is checked too, though it comes straight from the provider.
  const execute = [enableNonRepudiationChecks, ...(issuer.protocol === 'http:' ? [allowInsecureRequests] : [])];
  // Providers disagree on how Basic is escaped, so it serves only those that take nothing else.
  const authenticate: ReturnType<typeof ClientSecretPost> = (server, ...rest) => {
    const takesPost = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    return (takesPost ? ClientSecretPost : ClientSecretBasic)(secret)(server, ...rest);
  };
  const client = await discovery(issuer, id, {}, authenticate, { execute, timeout: 10 });
  const metadata = client.serverMetadata();
  const { createRemoteJWKSet } = await import('jose/jwks/remote');
  return { client, issuer: metadata.issuer, signingKeys: createRemoteJWKSet(new URL(metadata.jwks_uri ?? '')) };
}

const discoveries = new WeakMap<Config, { provider: Promise<Provider>; until: number }>();

function unavailable(error: unknown): never {
  const reason = codeOf(error instanceof Error && error.cause) || codeOf(error) || 'no_answer';
  throw new ApiError('provider_unavailable', { retryAfter: 5, reason });
}

/** A failure is remembered for a moment too, so that strangers cannot have the provider asked without end. */
export function providerOf({ config, clock }: Platform) {
  const { CLINIC_OIDC_ISSUER: issuer, CLINIC_OIDC_CLIENT_ID: id = '', CLINIC_OIDC_CLIENT_SECRET: secret = '' } = config;
  if (!issuer) throw new ApiError('not_found');
  const known = discoveries.get(config);
  if (known && clock() < known.until) return known.provider;
  const fresh = {
    until: clock() + hour,
    provider: discover(new URL(issuer), id, secret).catch((error: unknown): never => {
      fresh.until = clock() + 5 * second;
      return unavailable(error);
    }),
  };
  discoveries.set(config, fresh);
  return fresh.provider;
}

const returnUrl = ({ config }: Platform) => new URL('/sso', config.publicUrl);

/** A subject or a session means something only together with its issuer. */
const nameAt = ({ issuer }: Provider, name: unknown) =>
  typeof name === 'string' ? digestOf(JSON.stringify([issuer, name])) : undefined;

export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
}

export async function authorizationUrl(platform: Platform, { state, nonce, verifier }: Checks) {
  const { client } = await providerOf(platform);
  const { buildAuthorizationUrl, calculatePKCECodeChallenge } = await openid();
  return buildAuthorizationUrl(client, {
    redirect_uri: returnUrl(platform).href,
    scope: 'openid',
    state,
    nonce,
    code_challenge: await calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
    // On a shared computer, whoever locked the screen or signed out may still be signed in at the provider.
    prompt: 'login',
  }).href;
}

export interface Vouched {
  identity: string;
  providerSession?: string;
}

export async function redeemCode(
  platform: Platform,
  query: string,
  { state, nonce, verifier }: Checks,
): Promise<Vouched> {
  const provider = await providerOf(platform);
  const { authorizationCodeGrant } = await openid();
  const url = Object.assign(returnUrl(platform), { search: query });
  const expected = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
  const tokens = await authorizationCodeGrant(provider.client, url, expected).catch((error: unknown) => {
    if (error instanceof TypeError || codeOf(error) === 'OAUTH_TIMEOUT') unavailable(error);
    // The provider's own code, such as `invalid_client`, tells the operator most.
    const reason = error instanceof Error && 'error' in error ? String(error.error).slice(0, 40) : codeOf(error);
    throw new ApiError('sso_failed', { reason });
  });
  const identity = nameAt(provider, tokens.claims()?.sub);
  if (!identity) throw new ApiError('sso_failed', { reason: 'no_subject' });
  return { identity, providerSession: nameAt(provider, tokens.claims()?.sid) };
}

const logoutEvent = 'http://schemas.openid.net/event/backchannel-logout';

/** OpenID Connect Back-Channel Logout 1.0, section 2.6. The event and the lack of a nonce tell it from an ID token. */
export async function readLogoutToken(platform: Platform, token: string) {
  const provider = await providerOf(platform);
  const { jwtVerify } = await import('jose/jwt/verify');
  const expected = {
    issuer: provider.issuer,
    audience: platform.config.CLINIC_OIDC_CLIENT_ID,
    currentDate: new Date(platform.clock()),
    maxTokenAge: '5 minutes',
    clockTolerance: 30,
    requiredClaims: ['jti'],
  };
  const verified = await jwtVerify(token, provider.signingKeys, expected).catch(() => undefined);
  const { sub, sid, events, nonce, iat = 0 } = verified?.payload ?? {};
  const isLogout = events instanceof Object && logoutEvent in events && nonce === undefined;
  const isTypedSo = [undefined, 'JWT', 'logout+jwt'].includes(verified?.protectedHeader.typ);
  const [identity, providerSession] = [nameAt(provider, sub), nameAt(provider, sid)];
  if (!isLogout || !isTypedSo || !(identity || providerSession)) throw invalidField('logout_token', 'invalid');
  return { identity, providerSession, issuedAt: iat * second };
}
