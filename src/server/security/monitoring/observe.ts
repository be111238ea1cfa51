import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ErrorCode } from '../../../contract/errors.ts';
import { second } from '../../platform/clock.ts';
import type { Services } from '../services.ts';

/** Steps of an ordinary session, which happen to have status 401. */
const routine: (ErrorCode | undefined)[] = [
  'not_signed_in',
  'session_ended',
  'token_expired',
  'token_replaced',
  'proof_required',
  'proof_stale',
  'session_locked',
  'second_factor_required',
];

/** Counts and logs each answer. The log has the route's pattern and never its address, which holds ids. */
export function observe({ counters, log, health }: Services, request: FastifyRequest, reply: FastifyReply) {
  const { method, failure, actor } = request;
  const status = reply.statusCode;
  counters.add('requests');
  if (reply.elapsedTime > second) counters.add('slow_requests');
  const plainRead = !failure && method === 'GET';
  if (plainRead && !log.isLevelEnabled('debug')) return;

  const route = request.routeOptions.url;
  if (failure?.code === 'unavailable' && failure.reason !== 'health_check') health.writesFail = true;
  if (status >= 500) counters.add('server_errors');
  if ([401, 403, 429].includes(status) && !routine.includes(failure?.code)) counters.add('refusals');
  if (method === 'POST' && /^\/api\/session(\/passkey|\/sso)?$/.test(route ?? '')) {
    if (!failure) counters.add('sign_ins');
    if (failure?.code === 'invalid_credentials' || failure?.code === 'invalid_code') counters.add('failed_sign_ins');
  }

  const outcome = { status, code: failure?.code, reason: failure?.reason, ms: Math.round(reply.elapsedTime) };
  // A flood must not fill the disk, so a client over the rate limit gets one line a minute.
  log[plainRead || failure?.reason === 'still_over_limit' ? 'debug' : 'info'](
    {
      request: request.id,
      method,
      route,
      ...outcome,
      address: request.client?.ip,
      user: actor?.id,
      role: actor?.role,
    },
    'request',
  );
}
