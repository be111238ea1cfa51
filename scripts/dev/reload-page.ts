import { rmSync } from 'node:fs';
import type { Plugin } from 'vite';

// Asset names hold a hash of their content, so any change shows in the page's list of them.
const poller = `
const assetsIn = (html) => String(html.match(/\\/assets\\/[^"]+/g));
let loaded;
setInterval(async () => {
  const answer = await fetch('/').catch(() => undefined);
  if (!answer?.ok) return;
  const built = assetsIn(await answer.text());
  loaded ??= built;
  if (built !== loaded) location.reload();
}, 500);`;

/** Polls the real server, as hot replacement would need holes in the content security policy. */
export const reloadPage = (): Plugin => ({
  name: 'reload-page',
  transform: {
    filter: { id: /src\/web\/main\.tsx$/ },
    handler: (code) => `${code}\n{${poller}}`,
  },
  // This build must never be mistaken for one that can be served or packed.
  writeBundle: () => rmSync('dist/.built', { force: true }),
});
