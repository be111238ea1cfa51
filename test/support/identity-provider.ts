import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { SignJWT } from 'jose';
import Provider from 'oidc-provider';
import { freePort } from './port.ts';

const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const client = { client_id: 'test-site', client_secret: 'a secret+with/signs' };
const form =
  '<!doctype html><title>Provider</title><link rel="icon" href="data:,"><form method="post"><input name="subject"><button>Continue</button></form>';

/** `oidc-provider` on loopback. Its one page signs in whoever is typed. `settings` point a site at it, on a port of its own. */
export async function identityProvider() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const [issuer, port] = [`http://127.0.0.1:${server.address().port}`, String(await freePort())];
  const provider = new Provider(issuer, {
    clients: [
      {
        ...client,
        redirect_uris: [`https://localhost:${port}/sso`],
        backchannel_logout_uri: `https://localhost:${port}/api/sso/logout`,
        backchannel_logout_session_required: true,
      },
    ],
    jwks: { keys: [{ ...privateKey.export({ format: 'jwk' }), kid: 'only' }] },
    cookies: { keys: [randomUUID()] },
    features: { devInteractions: { enabled: false }, backchannelLogout: { enabled: true } },
    pkce: { required: () => true },
    ttl: { AccessToken: 60, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub }) }),
  });
  const sessionIds = [];
  provider.on('grant.success', ({ oidc }) => sessionIds.push(oidc.entities.AuthorizationCode.sid));

  async function interact(request, response) {
    if (request.method === 'GET') return response.setHeader('content-type', 'text/html').end(form);
    const accountId = new URLSearchParams(await text(request)).get('subject');
    if (!accountId) return provider.interactionFinished(request, response, { error: 'access_denied' });
    const grant = new provider.Grant({ accountId, clientId: client.client_id });
    grant.addOIDCScope('openid');
    return provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }
  const serve = provider.callback();
  server.on('request', (request, response) =>
    (request.url.startsWith('/interaction/') ? interact : serve)(request, response),
  );

  return {
    issuer,
    /** The provider's own session behind each sign-in so far. */
    sessionIds,
    settings: {
      CLINIC_PORT: port,
      CLINIC_OIDC_ISSUER: issuer,
      CLINIC_OIDC_CLIENT_ID: client.client_id,
      CLINIC_OIDC_CLIENT_SECRET: client.client_secret,
    },

    /** Does what a new browser would at this address, and returns the query that it would bring back. */
    async signIn(url, subject) {
      const cookies = new Map();
      let next = new URL(url);
      while (next.origin === issuer) {
        const typed = next.pathname.startsWith('/interaction/') && {
          method: 'POST',
          body: new URLSearchParams({ subject }),
        };
        const headers = { cookie: [...cookies.values()].join('; ') };
        const response = await fetch(next, { redirect: 'manual', headers, ...typed });
        for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
        if (!response.headers.has('location')) throw new Error(await response.text());
        next = new URL(response.headers.get('location'), issuer);
      }
      return next.search;
    },

    /** The provider will not post to loopback, so this signs what it would and sends it. */
    async logOut(clinic, claims, { key = privateKey, typ = 'logout+jwt' } = {}) {
      const iat = Math.floor(clinic.now() / 1000);
      const events = { 'http://schemas.openid.net/event/backchannel-logout': {} };
      const token = await new SignJWT({
        iss: issuer,
        aud: client.client_id,
        iat,
        exp: iat + 120,
        jti: randomUUID(),
        events,
        ...claims,
      })
        .setProtectedHeader({ alg: 'RS256', kid: 'only', typ })
        .sign(key);
      return clinic.visitor().post('/sso/logout', Buffer.from(`logout_token=${token}`), {
        'content-type': 'application/x-www-form-urlencoded',
      });
    },

    close() {
      server.closeAllConnections();
      return new Promise((closed) => server.close(closed));
    },
  };
}
