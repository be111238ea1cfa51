import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { generate } from 'selfsigned';
import { freePort } from '../../../support/port.ts';

const listens = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(socket.destroy())).on('error', () => resolve(false));
  });

/** The installed coturn on loopback, with the shipped configuration filled in as an operator would. */
export async function startCoturn(edit = (configuration) => configuration) {
  const folder = mkdtempSync(join(tmpdir(), 'coturn-'));
  const [port, tlsPort, secret] = [await freePort(), await freePort(), randomUUID()];
  const extensions = [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }];
  const pems = await generate([{ name: 'commonName', value: 'relay' }], { algorithm: 'sha256', extensions });
  writeFileSync(join(folder, 'fullchain.pem'), pems.cert);
  writeFileSync(join(folder, 'privkey.pem'), pems.private);
  const configuration = readFileSync(new URL('../../../../deploy/coturn/turnserver.conf', import.meta.url), 'utf8')
    .replaceAll('203.0.113.10', '127.0.0.1')
    .replaceAll('/etc/coturn', folder)
    .replace('=3478', `=${port}`)
    .replace('=443', `=${tlsPort}`)
    .replace('REPLACE_ME', secret)
    .replace(/^syslog$/m, 'log-file=stdout\nallow-loopback-peers');
  writeFileSync(join(folder, 'turnserver.conf'), edit(configuration));

  const args = ['-c', join(folder, 'turnserver.conf'), '--pidfile', join(folder, 'pid'), '--db', join(folder, 'db')];
  const child = spawn('turnserver', args, { stdio: 'ignore', timeout: 300_000 });
  await once(child, 'spawn').catch(() => Promise.reject(new Error('Install coturn, so that turnserver is on PATH')));
  while (!(await listens(port))) {
    if (child.exitCode !== null) throw new Error(`coturn ended with ${child.exitCode}`);
    await sleep(100);
  }
  return {
    secret,
    authority: join(folder, 'fullchain.pem'),
    urls: {
      udp: `turn:127.0.0.1:${port}`,
      tcp: `turn:127.0.0.1:${port}?transport=tcp`,
      tls: `turns:127.0.0.1:${tlsPort}`,
    },
    close() {
      child.kill('SIGKILL');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
