import { plainApi } from '../../kit/api/http.ts';

/** What this tab keeps while the person is at the identity provider. `query` is what they came back with. */
interface Trip {
  purpose: 'sign_in' | 'link';
  secret: string;
  returnTo: string;
  query?: string;
}

const toHex = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

export const readTrip = (): Trip | undefined => JSON.parse(sessionStorage.getItem('sso') ?? 'null') ?? undefined;
export const keepTrip = (trip: Trip) => sessionStorage.setItem('sso', JSON.stringify(trip));
export const forgetTrip = () => sessionStorage.removeItem('sso');

export async function goToProvider(purpose: Trip['purpose']) {
  const secret = toHex(crypto.getRandomValues(new Uint8Array(32)));
  const secretHash = toHex(new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(secret))));
  const { url } = await plainApi('POST /sso/start', { body: { purpose, secretHash } });
  keepTrip({
    purpose,
    secret,
    returnTo: /^\/(sso|welcome)$/.test(location.pathname) ? '/' : location.pathname + location.search,
  });
  location.assign(url);
}
