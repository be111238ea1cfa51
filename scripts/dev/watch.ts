// Rebuilds the page and restarts the server whenever their sources change.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import config from '../../vite.config.ts';
import { reloadPage } from './reload-page.ts';

const tsx = fileURLToPath(import.meta.resolve('tsx/cli'));
const server = spawn(process.execPath, [tsx, 'watch', '--clear-screen=false', 'scripts/dev/server.ts'], {
  stdio: 'inherit',
});
server.on('exit', (code) => process.exit(code ?? 0));
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => server.kill(signal));

// Compressing takes most of a build's time, and loopback gains nothing by it.
const isCompression = (plugin: unknown) =>
  plugin instanceof Object && 'name' in plugin && plugin.name === 'precompress';

await build({
  ...config,
  configFile: false,
  logLevel: 'warn',
  plugins: [...(config.plugins ?? []).filter((plugin) => !isCompression(plugin)), reloadPage()],
  build: { ...config.build, minify: false, watch: {} },
});
