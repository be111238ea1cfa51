import { createHash } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { day } from '../../src/server/platform/clock.ts';
import { longSessions, startClinic } from '../support/clinic.ts';
import { spawnServer } from '../support/server.ts';

/** TEST_SHORT=1 runs every test, with fewer repeats. */
export const repeats = (full, short) => (process.env.TEST_SHORT ? short : full);

/** For each test that kills a server at random moments. */
export const kills = Number(process.env.TEST_KILLS ?? repeats(50, 5));
export const timeForKills = { timeout: 300_000 + kills * 15_000 };

/** Gives the same numbers between 0 and 1 in every run, and others with FUZZ_SEED. */
export function seededRandom() {
  let drawn = 0;
  const next = () => createHash('sha256').update(`${process.env.FUZZ_SEED ?? 2027} ${drawn++}`);
  return () => next().digest().readUInt32BE() / 2 ** 32;
}

/**
 * A clinic with signed-in people and visits that await their notes, and no server running. `start` runs the
 * built one as a process of its own, which a test is free to harm; `spawn` does not wait until it listens.
 */
export async function openPractice(settings = {}, options = {}) {
  const unlimited = { CLINIC_RATE_LIMIT_PER_MINUTE: '0', CLINIC_MAX_OPEN_BOOKINGS: '0' };
  const clinic = await startClinic({ ...longSessions, ...unlimited, ...settings }, options);
  const servers = [];
  onTestFinished(async () => {
    await Promise.all(servers.map((server) => server.stop('SIGKILL')));
    await clinic.close();
  });
  const doctor = await clinic.as('doctor');
  const patients = [await clinic.as('patient'), await clinic.as('patient'), await clinic.as('patient')];
  const pastVisits = [];
  for (const patient of patients) {
    pastVisits.push(await clinic.visit(patient, doctor, { startsIn: -day * (pastVisits.length + 1) }));
  }
  await clinic.stop();

  async function spawn(more = {}) {
    const server = await spawnServer({ ...clinic.settings, ...more });
    servers.push(server);
    return server;
  }
  const start = async (more = {}) => (await spawn(more)).ready();
  return { clinic, doctor, patients, pastVisits, spawn, start };
}
