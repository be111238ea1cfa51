import { z } from 'zod';
import { problemDetails } from '../../../contract/domain/fields.ts';
import type { Endpoint } from '../../../contract/endpoint.ts';
import {
  type ErrorCode,
  errorCodes,
  fieldCodes,
  type Problem as ProblemShape,
  secondFactorMethods,
  weaknesses,
} from '../../../contract/errors.ts';
import { RoleName } from '../../../contract/security/accounts.ts';
import { version } from '../../platform/version.ts';
import { type Feature, headingsOf } from '../feature.ts';
import { describeAccess } from '../rules/describe.ts';
import { isOpenDuring, type Route } from '../rules/route.ts';
import { cookieName } from '../sessions/cookie.ts';
import { methodAndPath, routesOf, successStatus } from './mount.ts';

const allCodes = Object.keys(errorCodes) as ErrorCode[];

const Problem = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.number(),
    code: z.enum(allCodes),
    detail: z.string().optional(),
    errors: z.array(z.object({ field: z.string(), code: z.enum(fieldCodes) })).optional(),
    roles: z.array(RoleName).optional(),
    methods: z.array(z.enum(secondFactorMethods)).optional(),
    challenge: z.string().optional(),
    weakness: z.enum(weaknesses).optional(),
    cause: z.string().optional(),
    row: z.number().optional(),
    retryAfter: z.number().optional(),
    ...problemDetails,
  } satisfies Record<keyof ProblemShape, z.ZodType>)
  .meta({ id: 'Problem' });

function codesOf(route: Route, { errors = [] }: Endpoint) {
  const codes: ErrorCode[] = [...errors, 'invalid_input', 'malformed_request', 'address_blocked', 'rate_limited'];
  codes.push('too_large', 'unavailable');
  if (!route.key.startsWith('GET')) codes.push('cross_origin', 'unsupported_media_type');
  if (!('public' in route)) {
    codes.push('not_signed_in', 'session_ended', 'token_expired', 'token_replaced', 'forbidden', ...route.allow.codes);
    codes.push('proof_failed', 'proof_spent', 'proof_stale');
    if (!isOpenDuring(route, 'lock')) codes.push('session_locked');
    if (route.load) codes.push('not_found');
    if (!isOpenDuring(route, 'password_change')) codes.push('password_change_required');
    if (!isOpenDuring(route, 'factor_setup')) codes.push('second_factor_setup_required');
  }
  return allCodes.filter((code) => codes.includes(code));
}

export function openApiDocument(features: Feature[]) {
  const schemas: Record<string, unknown> = {};

  function schemaOf(type: z.ZodType, io: 'input' | 'output') {
    const text = JSON.stringify(z.toJSONSchema(z.array(type), { io })).replaceAll('#/$defs/', '#/components/schemas/');
    // Wrapped in an array, a named schema comes out as a reference like any other.
    const { items, $defs } = JSON.parse(text) as { items: z.core.JSONSchema.JSONSchema; $defs?: object };
    Object.assign(schemas, $defs);
    return items;
  }

  const files = (types: readonly string[]) => Object.fromEntries(types.map((type) => [type, {}]));
  const json = (type: z.ZodType, io: 'input' | 'output') => ({ 'application/json': { schema: schemaOf(type, io) } });

  function operationOf(route: Route, endpoint: Endpoint, tag: string) {
    const { summary, query, body, consumes, response, produces } = endpoint;
    const { properties = {}, required = [] } = query ? schemaOf(query, 'input') : {};
    const pathNames = route.key.match(/(?<=:)\w+/g) ?? [];
    const codes = codesOf(route, endpoint);
    const responses: Record<number, object> = {
      [successStatus(endpoint)]: {
        description: 'Done',
        content: produces ? files([produces]) : response && json(response, 'output'),
      },
    };
    for (const status of new Set(codes.map((code) => errorCodes[code][0]))) {
      responses[status] = {
        description: codes.filter((code) => errorCodes[code][0] === status).join(', '),
        content: { 'application/problem+json': { schema: schemaOf(Problem, 'output') } },
      };
    }
    return {
      operationId: route.key.toLowerCase().replace(/\W+(\w)/g, (_, letter: string) => letter.toUpperCase()),
      tags: [tag],
      summary,
      security: 'public' in route ? [] : undefined,
      parameters: [
        ...pathNames.map((name) => ({ name, in: 'path', required: true, schema: { type: 'string' } })),
        ...Object.entries(properties).map(([name, schema]) => ({
          name,
          in: 'query',
          required: required.includes(name),
          schema,
        })),
      ],
      requestBody: consumes ? { content: files(consumes) } : body && { content: json(body, 'input') },
      responses,
      'x-access': describeAccess(route),
      'x-error-codes': codes,
    };
  }

  const paths: Record<string, Record<string, object>> = {};
  for (const feature of features) {
    for (const { route, endpoint } of routesOf(feature)) {
      const { method, path } = methodAndPath(route.key);
      const template = `/api${path.replace(/:(\w+)/g, '{$1}')}`;
      paths[template] = { ...paths[template], [method.toLowerCase()]: operationOf(route, endpoint, feature.heading) };
    }
  }

  return {
    openapi: '3.1.0',
    info: { title: 'Virtual Clinic', version, license: { name: 'MIT', identifier: 'MIT' } },
    security: [{ session: [] }],
    tags: headingsOf(features).map((name) => ({ name })),
    paths,
    components: { schemas, securitySchemes: { session: { type: 'apiKey', in: 'cookie', name: cookieName } } },
    'x-errors': Object.fromEntries(allCodes.map((code) => [code, errorCodes[code][1]])),
  };
}
