import { mkdtempSync, rmSync } from 'node:fs';
import { Agent } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Client } from './client.ts';
import { spawnCommand } from './command.ts';
import { emptyDatabase } from './database.ts';
import { freePort } from './port.ts';

export async function newMachine() {
  const folder = mkdtempSync(join(tmpdir(), 'clinic-start-'));
  const database = await emptyDatabase();
  onTestFinished(async () => {
    await database.drop();
    rmSync(folder, { recursive: true });
  });
  const port = await freePort();
  const settings = {
    CLINIC_DATA_DIR: join(folder, 'data'),
    CLINIC_DATABASE_URL: database.url,
    CLINIC_PORT: String(port),
  };
  return {
    folder,
    settings,
    visitor: () => new Client({ url: `https://localhost:${port}`, agent: new Agent({ rejectUnauthorized: false }) }),
  };
}

export async function running(command, settings) {
  const server = spawnCommand([command], settings);
  const stop = () => server.child.kill('SIGTERM') && server.ended;
  onTestFinished(stop);
  await server.printed(/is running at https:\/\/localhost:\d+/);
  return Object.assign(server, { stop });
}

/** Starts the demo, and reads the accounts that it prints. */
export async function runningDemo(settings) {
  const demo = await running('demo', { ...settings, CLINIC_PBKDF2_ITERATIONS: '1000' });
  const rows = [...demo.stdout.matchAll(/^ {2}([a-z.]+) +(\w{12}) +(.+)$/gm)];
  return { demo, accounts: rows.map(([, login, password, roles]) => ({ login, password, roles })) };
}
