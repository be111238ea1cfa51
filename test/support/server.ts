import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { Agent } from 'node:https';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Client } from './client.ts';
import { eventually } from './eventually.ts';
import { freePort } from './port.ts';

export const builtCommand = fileURLToPath(new URL('../../dist/server/cli/main.js', import.meta.url));

const running = new Set();
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
});

/** A process that writes to a log file and does not outlive this one. */
export class LoggedProcess {
  constructor(command, args, logFile, env = process.env) {
    const log = openSync(logFile, 'w');
    const child = spawn(command, args, { env, stdio: ['ignore', log, log] });
    closeSync(log);
    running.add(child);
    Object.assign(this, { child, logFile, pid: child.pid });
    this.ended = once(child, 'exit').then(([code, signal]) => {
      running.delete(child);
      return code ?? signal;
    });
  }

  get output() {
    return readFileSync(this.logFile, 'utf8');
  }

  get alive() {
    return running.has(this.child);
  }

  /** Resolves once the output matches, and fails if the process ends first. */
  async printed(pattern) {
    await eventually(() => pattern.test(this.output) || !this.alive, `${this.logFile} shows ${pattern}`);
    if (!this.alive) throw new Error(`Ended early:\n${this.output.slice(-4000)}`);
    return this;
  }

  /** Resolves to the exit code, or to the signal that ended the process. */
  stop(signal = 'SIGTERM') {
    this.child.kill(signal);
    return this.ended;
  }
}

/** The built server as an operator runs it, with these settings and none from the caller's environment. */
export class Server extends LoggedProcess {
  constructor(settings, args = [builtCommand, 'start']) {
    const { CLINIC_DATA_DIR: folder, CLINIC_PORT: port } = settings;
    mkdirSync(folder, { recursive: true });
    super(process.execPath, args, join(folder, `server-${port}.log`), { PATH: process.env.PATH, ...settings });
    Object.assign(this, { settings, url: `https://localhost:${port}` });
  }

  async ready() {
    await this.printed(/is running at/);
    const { CLINIC_DATA_DIR: folder, CLINIC_TLS_CERT_FILE: certificate } = this.settings;
    this.certificate = readFileSync(certificate ?? join(folder, 'self-signed.pem'));
    this.agent = new Agent({ keepAlive: true, ca: this.certificate });
    return this;
  }

  visitor = (options = {}) => new Client(this, options);

  /** The same person, with the same cookie, at this server. */
  serving = ({ token, id }) => Object.assign(this.visitor({ token }), { id });

  health = async () => (await this.visitor().get('/health')).status;
}

/** On a port of its own, whatever the settings say. */
export const spawnServer = async (settings, args = undefined) =>
  new Server({ ...settings, CLINIC_PORT: String(await freePort()) }, args);

export const startServer = async (settings, args = undefined) => (await spawnServer(settings, args)).ready();
