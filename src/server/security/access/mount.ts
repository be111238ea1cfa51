import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { endpoints } from '../../../contract/api.ts';
import type { Endpoint } from '../../../contract/endpoint.ts';
import { Id } from '../../../contract/fields.ts';
import { parseInput } from '../../platform/http/input.ts';
import { ProgressLines } from '../../platform/http/progress.ts';
import { noteFailure } from '../../platform/http/server.ts';
import type { Services } from '../services.ts';
import { authenticate } from '../sessions/authenticate.ts';
import type { Actor } from '../sessions/store.ts';
import type { Call } from './call.ts';
import { admit, perform } from './gate.ts';
import type { AnyInput, ProtectedRoute, Route } from './route.ts';

declare module 'fastify' {
  interface FastifyRequest {
    call: Call & { actor?: Actor };
  }
}

export function methodAndPath(key: string) {
  const [method = '', path = ''] = key.split(' ');
  return { method, path };
}

export const successStatus = ({ status, response, produces }: Endpoint) => status ?? (response || produces ? 200 : 204);

/** The types say as much, but a cast or a forgotten import would get past them. */
function assertComplete(routes: Route[]) {
  for (const key of Object.keys(endpoints)) {
    const [route, ...others] = routes.filter((route) => route.key === key);
    if (!route || others.length) throw new Error(`${key} needs exactly one route`);
    if ('public' in route ? !route.public || 'allow' in route : !route.allow?.refusal) {
      throw new Error(`${key} needs either an access rule or a reason to be public`);
    }
  }
}

const NoFields = z.strictObject({});

function inputOf(request: FastifyRequest, { query, body, consumes }: Endpoint): AnyInput {
  const params = request.params as Record<string, string>;
  // What cannot be an id is replaced by one that nothing has, so it gets the same 404 and the same audit entry.
  for (const name in params) if (!Id.safeParse(params[name]).success) params[name] = 'none';
  const parse = (schema: z.ZodType | undefined, given: unknown) =>
    schema || given !== undefined ? parseInput(schema ?? NoFields, given === undefined ? {} : given) : undefined;
  return {
    params,
    query: parse(query, request.url.includes('?') ? request.query : undefined),
    body: consumes ? (request.body ?? Buffer.alloc(0)) : parse(body, request.body),
  };
}

function mountRoute(server: FastifyInstance, services: Services, route: Route) {
  const endpoint: Endpoint = endpoints[route.key];
  const { method, path } = methodAndPath(route.key);
  const status = successStatus(endpoint);
  // Parsing the answer drops every field that the contract does not list.
  const present = (answer: unknown) => (endpoint.produces ? answer : endpoint.response?.parse(answer));
  const isPublic = 'public' in route;

  async function onRequest(request: FastifyRequest) {
    const { client, headers: requestHeaders } = request;
    const own = { now: services.clock(), client, requestHeaders, answerHeaders: {}, progress: () => {} };
    // Not `{ ...services, now }`: adding fields after a spread takes V8 longer than the session's query does.
    const call = Object.assign(own, services);
    request.call = call;
    if (!isPublic) await admit(Object.assign(call, { actor: await authenticate(call) }), route);
  }

  async function run(request: FastifyRequest, progress: Call['progress']) {
    const call = Object.assign(request.call, inputOf(request, endpoint), { now: services.clock(), progress });
    if (isPublic) return present(await route.handle(call));
    // A slow body must not carry a session past its revocation.
    const actor = request.body === undefined && call.actor ? call.actor : await authenticate(call);
    return perform(Object.assign(call, { actor }), route as ProtectedRoute, present);
  }

  async function handler(request: FastifyRequest, reply: FastifyReply) {
    const lines = new ProgressLines(reply);
    try {
      const result = await run(request, (progress) => lines.report(progress));
      if (lines.started) return lines.finish({ result });
      if (endpoint.produces) reply.type(`${endpoint.produces}; charset=utf-8`);
      return reply.status(status).headers(request.call.answerHeaders).send(result);
    } catch (error) {
      if (!lines.started) throw error;
      return lines.finish({ problem: noteFailure(services, request, error) });
    }
  }

  const options = { method, url: `/api${path}`, bodyLimit: endpoint.bodyLimit, onRequest, handler };
  if (!endpoint.consumes) return server.route(options);
  return server.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser([...(endpoint.consumes ?? [])], { parseAs: 'buffer' }, (_, bytes, done) =>
      done(null, bytes),
    );
    scope.route(options);
  });
}

export function mountRoutes(server: FastifyInstance, services: Services, routes: Route[]) {
  assertComplete(routes);
  server.decorateRequest('call');
  for (const route of routes) mountRoute(server, services, route);
}
