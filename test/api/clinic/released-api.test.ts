import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { features } from '../../../src/server/app.ts';
import { openApiDocument } from '../../../src/server/security/gate/openapi.ts';
import { breaksBetween } from '../../releases/api-breaks.ts';
import { releaseFile, releases } from '../../releases/open.ts';

const documentOf = (release) => JSON.parse(readFileSync(releaseFile(release, 'openapi.json'), 'utf8'));

test.for(releases)('nothing in the API of release %s is withdrawn, narrowed or newly required', (release) => {
  const today = JSON.parse(JSON.stringify(openApiDocument(features)));
  expect(breaksBetween(documentOf(release), today)).toEqual([]);
});

describe('the comparison', () => {
  const json = (schema) => ({ content: { 'application/json': { schema } } });
  const set = Object.assign;

  function breaksAfter(change) {
    const document = documentOf('9dd51e8');
    const { paths, components } = document;
    const bodyOf = (operation) => operation.requestBody.content['application/json'].schema;
    const [register, slots] = [paths['/api/users'].post, paths['/api/slots'].get];
    change({
      document,
      paths,
      register,
      slots,
      body: bodyOf(register),
      fields: bodyOf(register).properties,
      block: bodyOf(paths['/api/doctors/{id}/hours'].put).properties.weekly.items,
      passkey: bodyOf(paths['/api/session/passkey'].post).properties.passkey,
      limit: slots.parameters.find(({ name }) => name === 'limit'),
      cancel: paths['/api/visits/{id}/cancel'].post,
      visit: components.schemas.Visit,
    });
    return breaksBetween(documentOf('9dd51e8'), document);
  }

  test.for([
    ['GET /api/slots: is withdrawn', ({ paths }) => delete paths['/api/slots']],
    ['POST /api/slots: is withdrawn', ({ paths }) => delete paths['/api/slots'].post],
    ['has another operationId', ({ slots }) => set(slots, { operationId: 'listSlots' })],
    ['GET /api/clinic: asks for other credentials', ({ paths }) => delete paths['/api/clinic'].get.security],
    [
      'GET /api/slots: asks for other credentials',
      ({ slots }) => set(slots, { security: [{ session: [], proof: [] }] }),
    ],
    [
      'Credential session has changed',
      ({ document }) => set(document.components.securitySchemes.session, { name: 'x' }),
    ],
    ['query.limit is withdrawn', ({ limit }) => set(limit, { name: 'size' })],
    ['query newly requires limit', ({ limit }) => set(limit, { required: true })],
    [
      'header newly requires x-proof',
      ({ slots }) => slots.parameters.push({ name: 'x-proof', in: 'header', required: true }),
    ],
    ['query.limit is narrowed by maximum', ({ limit }) => limit.schema.maximum--],
    ['query.limit is narrowed by minimum', ({ limit }) => limit.schema.minimum++],
    ['query.limit is narrowed by multipleOf', ({ limit }) => set(limit.schema, { multipleOf: 10 })],
    ['query.hours has another default', ({ paths }) => paths['/api/traffic'].get.parameters[0].schema.default++],
    ['body as application/json is withdrawn', ({ register }) => delete register.requestBody],
    [
      'body as text/csv is withdrawn',
      ({ paths }) => delete paths['/api/patients/import'].post.requestBody.content['text/csv'],
    ],
    ['newly requires a body', ({ cancel }) => set(cancel, { requestBody: { ...json({}), required: true } })],
    [
      'body newly requires why',
      ({ cancel }) => set(cancel, { requestBody: json({ type: 'object', required: ['why'] }) }),
    ],
    ['body.phone is withdrawn', ({ fields }) => delete fields.phone],
    ['body newly requires phone', ({ body }) => body.required.push('phone')],
    ['body.weekly[] newly requires room', ({ block }) => block.required.push('room')],
    ['body.passkey refuses unknown fields', ({ passkey }) => set(passkey, { additionalProperties: false })],
    ['body.active no longer takes boolean', ({ fields }) => set(fields.active, { type: 'string' })],
    ['body.pesel no longer takes null', ({ fields }) => set(fields.pesel, { type: 'string' })],
    ['body.phone no longer takes null', ({ fields }) => fields.phone.anyOf.pop()],
    ['body.roles[] no longer takes admin', ({ fields }) => fields.roles.items.enum.pop()],
    ['body.login takes only listed values', ({ fields }) => set(fields.login, { enum: ['admin'] })],
    ['body.phone is narrowed by maxLength', ({ fields }) => fields.phone.anyOf[0].maxLength--],
    ['body.pesel is narrowed by maxLength', ({ fields }) => set(fields.pesel, { maxLength: 11 })],
    ['body.login is narrowed by minLength', ({ fields }) => fields.login.minLength++],
    ['body.roles is narrowed by maxItems', ({ fields }) => fields.roles.maxItems--],
    ['body.email is narrowed by pattern', ({ fields }) => set(fields.email.anyOf[0], { pattern: '\\.pl$' })],
    ['201 is withdrawn', ({ register }) => delete register.responses[201]],
    ['201 as application/json is withdrawn', ({ register }) => delete register.responses[201].content],
    ['200.items[].room is withdrawn', ({ visit }) => delete visit.properties.room],
    ['200 may leave out id', ({ visit }) => visit.required.shift()],
    ['200.reference may now be null', ({ visit }) => set(visit.properties.reference, { type: ['string', 'null'] })],
    ['200.start has another format', ({ visit }) => set(visit.properties.start, { format: 'date' })],
    ['200.status no longer gives cancelled', ({ visit }) => visit.properties.status.enum.pop()],
    ['200.status gives unlisted values', ({ visit }) => delete visit.properties.status.enum],
    ['error unavailable is withdrawn', ({ register }) => register['x-error-codes'].pop()],
    [
      'error login_taken has another status',
      ({ register }) => set(register.responses[400], { description: 'login_taken' }),
    ],
    ['Error slot_taken is withdrawn', ({ document }) => delete document['x-errors'].slot_taken],
  ])('finds that %s', ([finding, change]) => {
    expect(breaksAfter(change)).toContainEqual(expect.stringContaining(finding));
  });

  test('lets the API grow', () => {
    const breaks = breaksAfter(({ paths, register, slots, body, fields, limit, cancel, visit }) => {
      paths['/api/rooms'] = { get: slots };
      slots.parameters.push({ name: 'room', in: 'query', required: false, schema: { type: 'string' } });
      set(limit.schema, { type: 'number', minimum: 0, maximum: 500, description: 'Reworded' });
      set(fields, {
        title: { type: 'string' },
        lastName: { anyOf: [{ const: '' }, fields.lastName, { type: 'null' }] },
      });
      fields.roles.items.enum.push('nurse');
      body.required.shift();
      register['x-error-codes'].push('last_admin');
      cancel.requestBody = json({
        type: 'object',
        properties: { why: { type: 'string' } },
        additionalProperties: false,
      });
      visit.properties.finishedAt = { type: 'string' };
      visit.properties.actions.items.enum.push('finish');
      visit.required.push('room');
    });
    expect(breaks).toEqual([]);
  });
});
