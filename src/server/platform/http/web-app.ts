import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { ApiError } from '../api-error.ts';
import { type Clock, instant } from '../clock.ts';
import { assetHeaders, type Device, pageHeaders } from './headers.ts';

// The same folder whether this file runs from src/ or from dist/.
const builtApp = new URL('../../../../dist/web/', import.meta.url);

const mediaTypes: Record<string, string> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml; charset=utf-8',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

const encodings = [
  { name: 'br', suffix: '.br' },
  { name: 'gzip', suffix: '.gz' },
];

const read = (path: string) => readFile(new URL(path, builtApp)).catch(() => undefined);

export function serveWebApp(server: FastifyInstance, clock: Clock, devices: Device[] = []) {
  server.get<{ Params: { name: string } }>('/assets/:name', async ({ params: { name }, headers }, reply) => {
    const type = /^[\w-][\w.-]*$/.test(name) && mediaTypes[extname(name)];
    if (!type) throw new ApiError('not_found');
    const accepted = (headers['accept-encoding'] ?? '')
      .split(',')
      .map((entry) => entry.trim().replace(/;\s*q=(1|0\.0*[1-9]).*/, ''));
    for (const encoding of [...encodings.filter(({ name }) => accepted.includes(name)), undefined]) {
      const content = await read(`assets/${name}${encoding?.suffix ?? ''}`);
      if (!content) continue;
      if (encoding) reply.header('content-encoding', encoding.name);
      return reply.headers(assetHeaders).type(type).send(content);
    }
    throw new ApiError('not_found');
  });

  // Every other address is a view, which the page's own router finds. None has a dot, as files do.
  server.get('/*', async ({ url, headers }, reply) => {
    const page = !/^\/(api|assets)(\/|\?|$)|^[^?]*\./.test(url) && (await read('index.html'));
    if (!page) throw new ApiError('not_found');
    const nonce = randomBytes(16).toString('base64');
    reply.headers(pageHeaders(nonce, devices)).type('text/html; charset=utf-8');
    // The only cookie is a session's, so its holder will most likely need the signed-in code, and can fetch it at once.
    const preloads = headers.cookie ? '$1' : '';
    return page
      .toString()
      .replaceAll('__CSP_NONCE__', nonce)
      .replace('__SERVED_AT__', instant(clock()))
      .replace(/<!--with a cookie: (.*?)-->/, preloads);
  });
}
