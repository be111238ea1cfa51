import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

/** Compresses each asset once, so that the server never has to. */
const precompress = (): Plugin => ({
  name: 'precompress',
  async writeBundle({ dir = '' }, bundle) {
    const compressible = Object.keys(bundle).filter((name) => /^assets\/.*\.(js|css|svg)$/.test(name));
    await Promise.all(
      compressible.map(async (name) => {
        const path = join(dir, name);
        const bytes = await readFile(path);
        // The top quality would spend many seconds of every build on the password dictionaries.
        const params = { [constants.BROTLI_PARAM_QUALITY]: bytes.length > 1_000_000 ? 6 : 11 };
        await writeFile(`${path}.br`, await promisify(brotliCompress)(bytes, { params }));
        await writeFile(`${path}.gz`, await promisify(gzip)(bytes, { level: 9 }));
      }),
    );
  },
});

/** React Aria ships its own few texts in over thirty languages. */
const dropUnusedLocales = (): Plugin => ({
  name: 'drop-unused-locales',
  load: {
    filter: { id: /node_modules\/react-(aria|stately).*\/intl\/(.*\/)?(?!en-US|pl-PL)[a-z]{2}-[A-Z]{2}\.m?js$/ },
    handler: () => 'export default undefined',
  },
});

/** Names what every signed-in screen needs. `web-app.ts` opens the comment, and `preload.ts` puts its links to work. */
const nameSignedInFiles = (): Plugin => ({
  name: 'name-signed-in-files',
  transformIndexHtml(page, { bundle = {} }) {
    const links = Object.values(bundle)
      .filter((file) => file.type === 'chunk')
      .filter(({ name }) => name === 'signed-in' || name === 'common')
      .flatMap(({ fileName, viteMetadata }) => [
        `<link rel="modulepreload" crossorigin href="/${fileName}">`,
        ...[...(viteMetadata?.importedCss ?? [])].map(
          (css) => `<link rel="preload" as="style" crossorigin href="/${css}">`,
        ),
      ]);
    return page.replace(
      '</head>',
      `  <!--with a cookie: <template id="signed-in-files">${links.join('')}</template>-->\n  </head>`,
    );
  },
});

// A browser fetches six files at a time, so on a slow network many small ones cost more than their size.
const chunks = [
  { name: 'start', tags: ['$initial' as const] },
  { name: 'signed-in', test: /routing[\\/]signed-in\.tsx/ },
  { name: 'common', minShareCount: 8 },
];

export default defineConfig({
  root: join(import.meta.dirname, 'src/web'),
  plugins: [react(), dropUnusedLocales(), nameSignedInFiles(), precompress()],
  html: { cspNonce: '__CSP_NONCE__' },
  worker: { format: 'es' },
  build: {
    outDir: join(import.meta.dirname, 'dist/web'),
    emptyOutDir: true,
    // The content security policy allows no font from a data: URL.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // Only the password dictionaries are large, and a worker loads them on demand.
    chunkSizeWarningLimit: 8000,
    // The sign-in page carries the name of every file, and no browser that the page runs in needs the polyfill.
    rolldownOptions: { output: { chunkFileNames: 'assets/[hash].js', codeSplitting: { groups: chunks } } },
    modulePreload: { polyfill: false },
  },
});
