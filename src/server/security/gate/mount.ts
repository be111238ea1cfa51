import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Endpoint } from '../../../contract/endpoint.ts';
import { Id } from '../../../contract/fields.ts';
import { limits } from '../../../contract/limits.ts';
import { ApiError } from '../../platform/api-error.ts';
import { parseInput } from '../../platform/http/input.ts';
import { ProgressLines } from '../../platform/http/progress.ts';
import { noteFailure } from '../../platform/http/server.ts';
import { Forgery, reportForgery } from '../alerts/forgery.ts';
import type { Feature } from '../feature.ts';
import type { Actor } from '../rules/actor.ts';
import type { Call } from '../rules/call.ts';
import type { AnyInput, Route } from '../rules/route.ts';
import type { Services } from '../services.ts';
import { authenticate, authenticateBody } from '../sessions/authenticate.ts';
import { admit, perform } from './gate.ts';
import { uploadReceiver } from './uploads.ts';

declare module 'fastify' {
  interface FastifyRequest {
    actor: Actor | undefined;
  }
}

export function methodAndPath(key: string) {
  const [method = '', path = ''] = key.split(' ');
  return { method, path };
}

export const successStatus = ({ status, response, produces }: Endpoint) => status ?? (response || produces ? 200 : 204);

/** Each route with its endpoint. The types say most of what this checks, but a cast would get past them. */
export function routesOf({ endpoints, routes }: Feature) {
  const stray = routes.find(({ key }) => !(key in endpoints));
  if (stray) throw new Error(`${stray.key} is not among the endpoints of its feature`);
  return Object.entries(endpoints).map(([key, endpoint]) => {
    const [route, ...others] = routes.filter((route) => route.key === key);
    if (!route || others.length) throw new Error(`${key} needs exactly one route`);
    if ('public' in route ? !route.public || 'allow' in route : !route.allow?.refusal) {
      throw new Error(`${key} needs either an access rule or a reason to be public`);
    }
    return { route, endpoint };
  });
}

const NoFields = z.strictObject({});

function inputOf(request: FastifyRequest, { rawBody }: Call, { query, body, consumes }: Endpoint): AnyInput {
  const params = request.params as Record<string, string>;
  // What cannot be an id is replaced by one that nothing has, so it gets the same 404 and the same audit entry.
  for (const name in params) if (!Id.safeParse(params[name]).success) params[name] = 'none';
  const parse = (schema: z.ZodType | undefined, given: unknown) =>
    schema || given !== undefined ? parseInput(schema ?? NoFields, given === undefined ? {} : given) : undefined;
  return {
    params,
    query: parse(query, request.url.includes('?') ? request.query : undefined),
    body: consumes ? (rawBody ?? Buffer.alloc(0)) : parse(body, request.body),
  };
}

// The spread comes last, and later fields are assigned: adding fields after one takes V8 longer than the session's query does.
const callOf = (services: Services, request: FastifyRequest, progress: Call['progress'] = () => {}): Call => ({
  now: services.clock(),
  client: request.client,
  method: request.method,
  url: request.url,
  rawBody: request.rawBody,
  requestHeaders: request.headers,
  responseHeaders: {},
  progress,
  ...services,
});

function mountRoute(server: FastifyInstance, services: Services, route: Route, endpoint: Endpoint) {
  const { method, path } = methodAndPath(route.key);
  const status = successStatus(endpoint);
  // Parsing the answer drops every field that the contract does not list.
  const present = (response: unknown) => (endpoint.produces ? response : endpoint.response?.parse(response));

  async function onRequest(request: FastifyRequest) {
    if ('public' in route) return;
    const call = callOf(services, request);
    request.actor = await authenticate(call);
    await admit(Object.assign(call, { actor: request.actor }), route);
  }

  async function onError(_: FastifyRequest, __: FastifyReply, error: unknown) {
    if (error instanceof Forgery) await reportForgery(services, error.userId);
  }

  async function run(request: FastifyRequest, call: Call) {
    if ('public' in route) return present(await route.handle(Object.assign(call, inputOf(request, call, endpoint))));
    const actor = await authenticateBody(call, request.actor ?? (await authenticate(call)));
    return perform(Object.assign(call, { actor }, inputOf(request, call, endpoint)), route, present);
  }

  const { bodyLimit = limits.bodyBytes, consumes, spooled } = endpoint;
  const receive = spooled && uploadReceiver(bodyLimit);

  async function runSpooled(request: FastifyRequest, reply: FastifyReply, call: Call) {
    if (!receive || !request.actor) throw new Error(`${route.key} cannot be both public and spooled`);
    const body = request.body as Readable | undefined;
    try {
      return await receive(request.actor, body, (rawBody) => run(request, { ...call, rawBody, now: call.clock() }));
    } finally {
      // Nobody will read what is left of a refused body.
      if (!request.raw.complete) reply.header('connection', 'close');
    }
  }

  async function handler(request: FastifyRequest, reply: FastifyReply) {
    const lines = new ProgressLines(reply);
    const call = callOf(services, request, (progress) => lines.report(progress));
    try {
      const result = await (receive ? runSpooled(request, reply, call) : run(request, call));
      if (lines.started) return lines.finish({ result });
      if (endpoint.produces) reply.type(`${endpoint.produces}; charset=utf-8`);
      // For a HEAD, Fastify would run through the whole stream at once, with no reader to slow it.
      const isUnwanted = request.method === 'HEAD' && result instanceof Readable;
      return reply
        .status(status)
        .headers(call.responseHeaders)
        .send(isUnwanted ? Readable.from([]) : result);
    } catch (error) {
      if (!lines.started) throw error;
      return lines.finish({ problem: noteFailure(services, request, error) });
    }
  }

  const options = { method, url: `/api${path}`, bodyLimit, onRequest, onError, handler };
  if (!consumes) return server.route(options);
  return server.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    if (spooled) {
      scope.addContentTypeParser([...consumes], async (request: FastifyRequest, body: Readable) => {
        if (Number(request.headers['content-length']) > bodyLimit) throw new ApiError('too_large');
        return body;
      });
    } else {
      scope.addContentTypeParser(
        [...consumes],
        { parseAs: 'buffer' },
        async (request: FastifyRequest, bytes: Buffer) => {
          request.rawBody = bytes;
        },
      );
    }
    scope.route(options);
  });
}

export function mountRoutes(server: FastifyInstance, services: Services, features: Feature[]) {
  server.decorateRequest('actor');
  for (const { route, endpoint } of features.flatMap(routesOf)) {
    if ('audit' in route && route.audit && !(route.audit in services.auditActions))
      throw new Error(`${route.audit} is among the audit actions of no feature`);
    mountRoute(server, services, route, endpoint);
  }
}
