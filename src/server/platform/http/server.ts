import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { type FastifyReply, type FastifyRequest, fastify } from 'fastify';
import { limits } from '../../../contract/limits.ts';
import { ApiError } from '../api-error.ts';
import { second } from '../clock.ts';
import { codeOf } from '../operator-error.ts';
import type { Platform } from '../platform.ts';
import type { Tls } from './certificate.ts';
import { type Client, clientOf } from './client.ts';
import { closeConnectionsOnceIdle } from './closing.ts';
import { toApiError } from './failure.ts';
import { securityHeaders } from './headers.ts';
import { parseJson } from './input.ts';

declare module 'fastify' {
  interface FastifyRequest {
    client: Client;
    failure: ApiError | undefined;
    rawBody: Buffer | undefined;
  }
}

export interface Guards {
  /** Throws to refuse a request before anything else is done for it. */
  admit(request: FastifyRequest): void;
  responded(request: FastifyRequest, reply: FastifyReply): void;
}

const problemType = 'application/problem+json; charset=utf-8';

export function noteFailure({ log }: Platform, request: FastifyRequest, error: unknown) {
  request.failure = toApiError(error);
  if (request.failure.status >= 500 && !(error instanceof ApiError)) {
    log.error({ err: error, request: request.id }, 'request failed');
  }
  return request.failure.problem;
}

/** Answers a request that Node.js could not parse, or that took too long to arrive. */
function refuseConnection(error: Error, socket: Socket, headers: Record<string, string>) {
  const codes = { ERR_HTTP_REQUEST_TIMEOUT: 'request_timeout', HPE_HEADER_OVERFLOW: 'too_large' } as const;
  const { problem } = new ApiError(codes[codeOf(error) as keyof typeof codes] ?? 'malformed_request');
  const body = JSON.stringify(problem);
  const all = { ...headers, 'content-type': problemType, 'content-length': body.length, connection: 'close' };
  const head = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  if (socket.writable)
    socket.write(`HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}\r\n${head.join('')}\r\n${body}`);
  socket.destroy();
}

/**
 * Node.js pauses a connection whose answers are not yet written, which keeps a flood of requests from filling the
 * memory. TLS still hands over what it has already received, and the paused parser then fails with HPE_PAUSED.
 * With a listener for `data`, Node.js feeds the parser from the socket's stream, where those bytes wait. That costs a
 * tenth of a session check, so it is done only for a connection whose response is long, or waits behind another.
 */
function bufferIfLikelyToPause({ raw: { socket } }: FastifyRequest, reply: FastifyReply, payload: unknown) {
  const isShort = payload == null || (typeof payload === 'string' && payload.length < 4096);
  if ((isShort && reply.raw.socket) || buffering.has(socket)) return;
  buffering.add(socket.on('data', () => {}));
}
const buffering = new WeakSet<Socket>();

export function createServer(platform: Platform, tls: Tls, guards: Guards) {
  const { config } = platform;
  const headers = securityHeaders(config);
  const requestTimeout = config.CLINIC_REQUEST_TIMEOUT_SECONDS * second;
  const headersTimeout = Math.min(10 * second, requestTimeout);

  function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply) {
    const problem = noteFailure(platform, request, error);
    if (problem.retryAfter) reply.header('retry-after', problem.retryAfter);
    reply.headers(headers).status(problem.status).type(problemType).send(JSON.stringify(problem));
  }

  const server = fastify({
    https: {
      ...tls,
      maxHeaderSize: limits.headBytes,
      headersTimeout,
      handshakeTimeout: headersTimeout,
      connectionsCheckingInterval: second,
    },
    requestTimeout,
    bodyLimit: limits.bodyBytes,
    // A request that is already on an open connection is served, and the connection then closed.
    return503OnClosing: false,
    frameworkErrors: sendProblem,
    clientErrorHandler: (error, socket) => refuseConnection(error, socket, headers),
  });

  server.decorateRequest('client');
  server.decorateRequest('failure');
  server.decorateRequest('rawBody');
  server.removeAllContentTypeParsers();
  server.addContentTypeParser(
    'application/json',
    { parseAs: 'buffer' },
    async (request: FastifyRequest, bytes: Buffer) => {
      request.rawBody = bytes;
      return parseJson(bytes);
    },
  );
  server.addHook('onRequest', (request, reply, done) => {
    reply.headers(headers);
    request.client = clientOf(request.raw, config.CLINIC_TRUSTED_PROXIES);
    guards.admit(request);
    done();
  });
  server.addHook('onResponse', (request, reply, done) => {
    guards.responded(request, reply);
    done();
  });
  server.addHook('onSend', (request, reply, payload, done) => {
    bufferIfLikelyToPause(request, reply, payload);
    done();
  });
  closeConnectionsOnceIdle(server.server);
  server.setErrorHandler(sendProblem);
  server.setNotFoundHandler((request, reply) => sendProblem(new ApiError('not_found'), request, reply));
  return server;
}
