import type { Config } from '../config/load.ts';
import { isLoopback } from '../ip-ranges.ts';

/** Sent with every answer. Pages and assets replace the content and cache policies. */
export function securityHeaders({ publicUrl }: Config): Record<string, string> {
  return {
    'cache-control': 'no-store',
    'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
    'cross-origin-resource-policy': 'same-origin',
    'referrer-policy': 'no-referrer',
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    // On localhost it would force HTTPS on every other app that a developer runs there.
    ...(!isLoopback(publicUrl.hostname) && { 'strict-transport-security': 'max-age=63072000; includeSubDomains' }),
  };
}

const devices = ['camera', 'microphone', 'geolocation', 'payment', 'usb'] as const;
export type Device = (typeof devices)[number];

export const pageHeaders = (nonce: string, allowed: Device[]) => ({
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
    "worker-src 'self'",
    "form-action 'self'",
    "object-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'cross-origin-opener-policy': 'same-origin',
  'permissions-policy': devices.map((device) => `${device}=(${allowed.includes(device) ? 'self' : ''})`).join(', '),
});

export const assetHeaders = {
  'cache-control': 'public, max-age=31536000, immutable',
  // A web worker lives under the policy of its own script.
  'content-security-policy': "default-src 'none'; script-src 'self'; frame-ancestors 'none'",
  vary: 'accept-encoding',
};
