// Compares two OpenAPI documents as a client of the older one would feel the difference. A request may come to allow
// more, and an answer to hold more fields and more values of an enumeration. Any other change of a schema is a break.

const upperBounds = ['maxLength', 'maxItems', 'maxProperties', 'maximum', 'exclusiveMaximum'];
const lowerBounds = ['minLength', 'minItems', 'minProperties', 'minimum', 'exclusiveMinimum'];
const structure = ['type', 'enum', 'const', 'properties', 'required', 'additionalProperties', 'items'];
const prose = ['description', 'title', 'examples', 'deprecated'];

const differ = (a, b) => JSON.stringify(a) !== JSON.stringify(b);
const valuesOf = (schema) => schema.enum ?? ('const' in schema ? [schema.const] : undefined);
const missing = (wanted, present = []) => (wanted ?? []).filter((item) => !present.includes(item));
const holds = (wider, narrower) =>
  !wider.type || wider.type === narrower.type || (wider.type === 'number' && narrower.type === 'integer');

/** A schema as the list of its alternatives, each of one type. */
function alternativesOf(document, { $ref, anyOf, oneOf, ...own }) {
  const inner = $ref ? [document.components.schemas[$ref.split('/').at(-1)]] : (anyOf ?? oneOf);
  if (inner) return inner.flatMap((schema) => alternativesOf(document, { ...own, ...schema }));
  return [own.type].flat().map((type) => ({ ...own, type }));
}

/** Keywords that this file does not know are taken for restrictions. */
function* narrowings(old, now) {
  if (valuesOf(now) && !valuesOf(old)) yield 'takes only listed values';
  for (const value of valuesOf(now) ? missing(valuesOf(old), valuesOf(now)) : []) yield `no longer takes ${value}`;
  for (const name of missing(now.required, old.required)) yield `newly requires ${name}`;
  if (now.additionalProperties === false && old.additionalProperties !== false) yield 'refuses unknown fields';
  if ('default' in old && differ(old.default, now.default)) yield 'has another default';
  for (const key of missing(Object.keys(now), [...structure, ...prose, 'default'])) {
    const isWider = upperBounds.includes(key) ? now[key] > old[key] : lowerBounds.includes(key) && now[key] < old[key];
    if (differ(now[key], old[key]) && !isWider) yield `is narrowed by ${key}`;
  }
}

function* brokenPromises(old, now) {
  for (const value of valuesOf(now) ? missing(valuesOf(old), valuesOf(now)) : []) yield `no longer gives ${value}`;
  if (valuesOf(old) && !valuesOf(now)) yield 'gives unlisted values';
  for (const name of missing(old.required, now.required)) if (now.properties?.[name]) yield `may leave out ${name}`;
  if (old.format && old.format !== now.format) yield 'has another format';
}

function shapeBreaks(context, old, now, place) {
  const breaks = [...(context.isRequest ? narrowings : brokenPromises)(old, now)].map((what) => `${place} ${what}`);
  for (const [name, field] of Object.entries(old.properties ?? {})) {
    breaks.push(...schemaBreaks(context, field, now.properties?.[name], `${place}.${name}`));
  }
  for (const key of ['items', 'additionalProperties']) {
    if (now[key] instanceof Object && old[key] !== false)
      breaks.push(...schemaBreaks(context, old[key] ?? {}, now[key], `${place}[]`));
  }
  return breaks;
}

/** Whatever the sender may write has to fit one of the alternatives that the receiver knows. */
function schemaBreaks(context, old, now, place) {
  if (!now) return [`${place} is withdrawn`];
  const [olds, nows] = [alternativesOf(context.released, old), alternativesOf(context.today, now)];
  const [sent, known] = context.isRequest ? [olds, nows] : [nows, olds];
  return sent.flatMap((one) => {
    const tries = known
      .filter((other) => holds(other, one))
      .map((other) => shapeBreaks(context, ...(context.isRequest ? [one, other] : [other, one]), place));
    const unfit = `${place} ${context.isRequest ? 'no longer takes' : 'may now be'} ${one.type ?? 'anything'}`;
    return tries.sort((a, b) => a.length - b.length)[0] ?? [unfit];
  });
}

const contentBreaks = (context, old, now, place) =>
  Object.entries(old?.content ?? {}).flatMap(([type, { schema = {} }]) =>
    now?.content?.[type]
      ? schemaBreaks(context, schema, now.content[type].schema ?? {}, place)
      : `${place} as ${type} is withdrawn`,
  );

function* operationBreaks({ released, today }, old, now) {
  const [request, answer] = [true, false].map((isRequest) => ({ released, today, isRequest }));
  const twinIn = ({ parameters }, { name, in: where }) =>
    parameters.find((its) => its.name === name && its.in === where);
  if (old.operationId !== now.operationId) yield 'has another operationId';
  const [asked, asks] = [old.security ?? released.security, now.security ?? today.security];
  if (asks.length && (!asked.length || asked.some((way) => asks.every((other) => differ(way, other)))))
    yield 'asks for other credentials';

  for (const parameter of old.parameters) {
    yield* schemaBreaks(request, parameter.schema, twinIn(now, parameter)?.schema, `${parameter.in}.${parameter.name}`);
  }
  for (const parameter of now.parameters) {
    if (parameter.required && !twinIn(old, parameter)?.required)
      yield `${parameter.in} newly requires ${parameter.name}`;
  }

  yield* contentBreaks(request, old.requestBody, now.requestBody, 'body');
  if (now.requestBody?.required && !old.requestBody?.required) yield 'newly requires a body';
  // The server reads a missing body as an empty object.
  const newBody = !old.requestBody && now.requestBody?.content['application/json']?.schema;
  if (newBody) yield* schemaBreaks(request, { type: 'object', additionalProperties: false }, newBody, 'body');

  for (const [status, response] of Object.entries(old.responses)) {
    if (now.responses[status]) yield* contentBreaks(answer, response, now.responses[status], status);
    else yield `${status} is withdrawn`;
  }
  for (const code of missing(old['x-error-codes'], now['x-error-codes'])) yield `error ${code} is withdrawn`;
  for (const [status, { description }] of Object.entries(now.responses)) {
    const moved = missing(description.split(', '), old.responses[status]?.description.split(', '));
    for (const code of moved) if (old['x-error-codes'].includes(code)) yield `error ${code} has another status`;
  }
}

/** One sentence for each thing that a client of `released` could rely on and `today` does not give. */
export function breaksBetween(released, today) {
  const breaks = [];
  for (const [path, operations] of Object.entries(released.paths)) {
    for (const [method, old] of Object.entries(operations)) {
      const now = today.paths[path]?.[method];
      const found = now ? [...operationBreaks({ released, today }, old, now)] : ['is withdrawn'];
      breaks.push(...found.map((what) => `${method.toUpperCase()} ${path}: ${what}`));
    }
  }
  const gone = (pick) => missing(Object.keys(pick(released)), Object.keys(pick(today)));
  for (const code of gone((document) => document['x-errors'])) breaks.push(`Error ${code} is withdrawn`);
  for (const name of gone(({ components }) => components.schemas)) breaks.push(`Schema ${name} is withdrawn`);
  for (const [name, scheme] of Object.entries(released.components.securitySchemes)) {
    const now = today.components.securitySchemes[name];
    if (['type', 'in', 'name'].some((key) => scheme[key] !== now?.[key])) breaks.push(`Credential ${name} has changed`);
  }
  return breaks;
}
