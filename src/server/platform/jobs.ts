import { setTimeout as sleep } from 'node:timers/promises';
import type { Platform } from './platform.ts';

/**
 * Every process runs every job, at start and then again after each pause. There is no leader: a job claims
 * its work with a conditional write, so it is done once however many processes try.
 */
export interface Job<Context = Platform> {
  name: string;
  pause: number;
  /** What has to be done before the server opens. */
  prepare?(context: Context): Promise<unknown>;
  /** Run once more when the process stops. */
  atExit?: boolean;
  run(context: Context, stopping: AbortSignal): Promise<unknown> | undefined;
}

/** A failure does not keep the server shut, as the job itself goes on trying. */
export async function prepareJobs<Context extends Platform>(context: Context, jobs: Job<Context>[]) {
  for (const { name, prepare } of jobs)
    await prepare?.(context).catch((err: unknown) => context.log.error({ err, job: name }, 'job failed'));
}

/** Returns the function that stops the jobs and waits for those under way. */
export function startJobs<Context extends Platform>(context: Context, jobs: Job<Context>[]) {
  const stop = new AbortController();
  const loops = jobs.map(async (job) => {
    // A signal of its own, as Node.js warns of a leak when many timers listen to one.
    const stopping = AbortSignal.any([stop.signal]);
    let failing = false;
    const run = async () => {
      try {
        await job.run(context, stopping);
        if (failing) context.log.info({ job: job.name }, 'job works again');
        failing = false;
      } catch (err) {
        if (!failing) context.log.error({ err, job: job.name }, 'job failed');
        failing = true;
      }
    };
    while (!stopping.aborted) {
      await run();
      await sleep(job.pause, undefined, { signal: stopping }).catch(() => undefined);
    }
    if (job.atExit) await run();
  });
  return async () => {
    stop.abort();
    await Promise.all(loops);
  };
}
