import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { releaseFile } from '../../releases/open.ts';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const inDocs = (name) => read(new URL(`../../../docs/${name}`, import.meta.url));

const routesIn = ({ paths }) =>
  Object.entries(paths).flatMap(([path, methods]) => Object.keys(methods).map((it) => `${it.toUpperCase()} ${path}`));

test('the Postman collection has every route that has come since the first release', () => {
  const released = routesIn(read(releaseFile('9dd51e8', 'openapi.json')));
  const added = routesIn(inDocs('openapi.json')).filter((route) => !released.includes(route));
  const requests = inDocs('virtual-clinic.postman_collection.json')
    .item.flatMap((folder) => folder.item)
    .map(({ request }) => `${request.method} ${request.url.replace('{{baseUrl}}', '').split('?')[0]}`);
  const isAsked = (route) => requests.some((it) => new RegExp(`^${route.replace(/\{\w+\}/g, '[^/]+')}$`).test(it));

  expect(added.length).toBeGreaterThan(100);
  expect(added.filter((route) => !isAsked(route))).toEqual([]);
});
