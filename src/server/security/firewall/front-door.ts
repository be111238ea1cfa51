import type { FastifyRequest } from 'fastify';
import { ApiError } from '../../platform/api-error.ts';
import { minute, second } from '../../platform/clock.ts';
import type { Services } from '../services.ts';

/** Bounds the memory that a flood from many addresses can take. Clients beyond it share one count. */
const trackedClients = 100_000;

/** Counted in memory: a flood must cost the database nothing, and a restart forgets a minute at most. */
function rateLimiter({ config, clock }: Services) {
  const counts = new Map<string, number>();
  let windowEnd = 0;
  return (network: string) => {
    const now = clock();
    if (now >= windowEnd) {
      counts.clear();
      windowEnd = now + minute;
    }
    const key = counts.size < trackedClients || counts.has(network) ? network : 'others';
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    if (count > config.CLINIC_RATE_LIMIT_PER_MINUTE) {
      const reason = count > config.CLINIC_RATE_LIMIT_PER_MINUTE + 1 ? 'still_over_limit' : undefined;
      throw new ApiError('rate_limited', { retryAfter: Math.ceil((windowEnd - now) / second), reason });
    }
  };
}

/** A browser always says where a write comes from. Other clients hold no cookie that a page could borrow. */
function isCrossOriginWrite({ method, headers }: FastifyRequest, publicOrigin: string) {
  if (method === 'GET' || method === 'HEAD') return false;
  const { origin, host, 'sec-fetch-site': site } = headers;
  if (site !== undefined && site !== 'same-origin' && site !== 'none') return true;
  return origin !== undefined && origin !== publicOrigin && origin !== `https://${host}`;
}

/** The checks that come before any other work, for pages and API alike. */
export function frontDoor(services: Services) {
  const { firewall, config } = services;
  const countRequest = rateLimiter(services);
  return (request: FastifyRequest) => {
    if (!firewall.admits(request.client.parsedIp)) throw new ApiError('address_blocked');
    if (config.CLINIC_RATE_LIMIT_PER_MINUTE) countRequest(request.client.network);
    if (isCrossOriginWrite(request, config.publicUrl.origin)) throw new ApiError('cross_origin');
  };
}
