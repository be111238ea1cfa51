import type { Call } from '../rules/call.ts';

export const cookieName = '__Host-session';

// It has no expiry of its own: it goes with the browser, and outlives its token so that a proof can renew it.
const attributes = 'Path=/; HttpOnly; Secure; SameSite=Strict';
const cookiePattern = new RegExp(`(?:^|;) *${cookieName}=([^;]+)`);

export const tokenIn = ({ requestHeaders }: Call) => cookiePattern.exec(requestHeaders.cookie ?? '')?.[1];

export function setCookie({ responseHeaders }: Call, token: string) {
  responseHeaders['set-cookie'] = `${cookieName}=${token}; ${attributes}`;
}

/** Only sign-out does this. A refusal never does, as a newer cookie may already have taken this one's place. */
export function clearCookie({ responseHeaders }: Call) {
  responseHeaders['set-cookie'] = `${cookieName}=; Max-Age=0; ${attributes}`;
}
