import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { limits } from '../../../src/contract/limits.ts';
import { columns, matrix } from '../../support/access/matrix.ts';
import { requestFor } from '../../support/access/requests.ts';
import { openStage } from '../../support/access/scenes.ts';
import { ok } from '../../support/client.ts';
import { quickSettings } from '../../support/clinic/scenes.ts';
import { endpoints } from '../../support/endpoints.ts';

// For a deeper search: FUZZ_RUNS=500 FUZZ_SEED=7 npx vitest run test/api/core/fuzz.test.ts --testTimeout 0
const numRuns = Number(process.env.FUZZ_RUNS ?? 12);
const seed = Number(process.env.FUZZ_SEED ?? 2027);

const { clinic, cast, setUp } = await openStage({ settings: quickSettings });
const document = ok(await cast.nobody.get('/openapi.json'));

const validators = new Map();
function validatorFor(schema) {
  const whole = JSON.stringify({ ...schema, $defs: document.components.schemas });
  if (!validators.has(whole)) {
    validators.set(whole, z.fromJSONSchema(JSON.parse(whole.replaceAll('#/components/schemas/', '#/$defs/'))));
  }
  return validators.get(whole);
}

function expectDocumented(operation, { status, headers, body, text }) {
  expect(status, text).toBeLessThan(500);
  expect(Object.keys(operation.responses), text).toContain(String(status));
  if (status >= 400) expect(operation['x-error-codes']).toContain(body.code);
  const { content } = operation.responses[status];
  if (!content) return expect(text).toBe('');
  const [type] = headers['content-type'].split(';');
  const { schema } = content[type] ?? content[type.replace(/\/.*/, '/*')] ?? content['*/*'];
  if (schema) validatorFor(schema).parse(body);
}

const cursorOf = (position) => Buffer.from(JSON.stringify(position)).toString('base64url');
const awkward = [
  ...[
    '',
    ' ',
    '\0',
    '\ud800',
    '\u202e',
    '%',
    '_',
    '\\',
    "' or 1=1 --",
    '__proto__',
    '\ufdfa'.repeat(100),
    '😀'.repeat(50),
  ],
  ...['0000-00-00', '1800-01-01', '2027-02-30', '8999-12-31', '8999-12-31T23:59:59-23:59', '1970-01-01T00:00:00Z'],
  ...['24:00', '00:00', '1e999', '-1', 'NaN', 'x'.repeat(5000), 0, -1, 0.5, 2 ** 31 - 1, 2 ** 53, 1e308, true, null],
];
const scalar = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...awkward) }, fc.string({ unit: 'binary' }));
const value = fc.oneof({ weight: 4, arbitrary: scalar }, fc.jsonValue({ maxDepth: 3 }));
const cursor = fc.tuple(scalar, scalar).map(cursorOf);

/** The place of every value in a body, nested ones included. */
const placesIn = (body) =>
  Object.entries(body instanceof Object ? body : {}).flatMap(([key, inner]) => [
    [key],
    ...placesIn(inner).map((place) => [key, ...place]),
  ]);
const replaced = (body, [key, ...rest], given) =>
  key === undefined
    ? given
    : Object.assign(Array.isArray(body) ? [...body] : { ...body }, { [key]: replaced(body?.[key], rest, given) });
const inUrl = (given) =>
  encodeURIComponent(
    String(given)
      .replace(/\p{Surrogate}/gu, '?')
      .slice(0, 1000),
  );
const json = { 'content-type': 'application/json' };

const inField = (place, given) => (request) => ({ ...request, body: replaced(request.body, place, given) });
const inQuery = (name, given) => (request) => {
  const [path, query] = request.path.split('?');
  const others = query?.startsWith(`${name}=`) ? '' : (query ?? '');
  return { ...request, path: `${path}?${name}=${inUrl(given)}&${others}` };
};
const asBytes =
  (bytes, headers = json) =>
  (request) => ({ ...request, body: Buffer.from(bytes), headers });

/** Each damages a well-formed request in one way. */
function damages(route, operation, { body }) {
  const declared = Object.keys(operation.requestBody?.content['application/json']?.schema.properties ?? {});
  const places = Buffer.isBuffer(body) ? [] : [...declared.map((name) => [name]), ...placesIn(body)];
  const names = operation.parameters.filter((parameter) => parameter.in === 'query').map(({ name }) => name);
  const option = (applies, weight, make) => (applies ? [{ weight, arbitrary: make() }] : []);
  const random = fc.oneof(
    {
      weight: 1,
      arbitrary: fc
        .uint8Array()
        .map((bytes) => asBytes(bytes, Buffer.isBuffer(body) ? { 'content-type': 'text/csv' } : json)),
    },
    ...option(places.length, 8, () => fc.tuple(fc.constantFrom(...places), value).map((args) => inField(...args))),
    ...option(names.length, 6, () => fc.tuple(fc.constantFrom(...names), scalar).map((args) => inQuery(...args))),
    ...option(names.includes('cursor'), 4, () => cursor.map((given) => inQuery('cursor', given))),
    ...option(declared.includes('cursor'), 4, () => cursor.map((given) => inField(['cursor'], given))),
    ...option(route.includes(':id'), 2, () =>
      scalar.map((id) => ({ body }) => ({
        body,
        path: route.split(' ')[1].replaceAll(/:\w+/g, () => `x${inUrl(id)}`),
      })),
    ),
  );
  const overLimit = (endpoints[route].bodyLimit ?? limits.bodyBytes) + 1;
  const always = [
    (request) => request,
    inQuery('unknown', 1),
    ...(names.includes('cursor') ? [inQuery('cursor', cursorOf(['1e999', '']))] : []),
    ...(route.startsWith('GET')
      ? []
      : [
          asBytes(`{"${declared[0]}":${'['.repeat(30_000)}${']'.repeat(30_000)}}`),
          asBytes('{"__proto__":{"roles":["admin"]},"constructor":null}'),
          asBytes('a=1', { 'content-type': 'application/x-www-form-urlencoded' }),
          // The announced length is enough for a refusal. A request after it would be taken for the rest of its body.
          (request) => ({
            ...request,
            body: Buffer.from('{'),
            headers: { ...json, ...request.headers, 'content-length': overLimit, connection: 'close' },
          }),
        ]),
  ];
  const hasInput = places.length || names.length || route.includes(':id') || Buffer.isBuffer(body);
  return [...always, ...(hasInput ? fc.sample(random, { numRuns, seed: seed + route.length }) : [])];
}

test.for(Object.keys(endpoints))('%s answers damaged input as its documentation says', async (route) => {
  const [method, template] = route.split(' ');
  const operation = document.paths[`/api${template.replaceAll(/:(\w+)/g, '{$1}')}`][method.toLowerCase()];
  const rows = matrix.filter((row) => row.route === route);
  const { situation, cells } =
    rows.find(({ cells }) => cells.admin === 'yes') ??
    rows.find(({ cells }) => Object.values(cells).includes('yes')) ??
    rows[0];
  // The last column that gets through is the one with the widest rights.
  const column = columns.findLast((column) => ['yes', 'but'].includes(cells[column])) ?? 'nobody';
  const wellFormed = (scene) => {
    const [, path, body, headers] = requestFor(route, scene);
    return { path, body, headers };
  };

  let scene = await setUp(situation, column);
  for (const damage of damages(route, operation, wellFormed(scene))) {
    const { path, body, headers } = damage(wellFormed(scene));
    const answer = await scene.cast[column].send(method, path, body, headers);
    try {
      expectDocumented(operation, answer);
    } catch (cause) {
      const logged = clinic.logs.findLast(({ err }) => err)?.err;
      throw new Error(`${method} ${path} ${JSON.stringify(body)?.slice(0, 300)} ${JSON.stringify(logged)}`, { cause });
    }
    if (answer.status < 300 && method !== 'GET') scene = await setUp(situation, column);
  }
});
