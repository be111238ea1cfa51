import { type DestinationStream, type Logger, pino } from 'pino';
import { codeOf } from './operator-error.ts';

export type Log = Logger;

/** Drivers attach the failed query to an error and quote its values in the message, so neither is logged. */
function describeError(error: unknown) {
  if (!(error instanceof Error)) return { type: typeof error };
  return {
    type: error.name,
    code: codeOf(error) || undefined,
    message: 'sqlMessage' in error ? undefined : error.message,
    stack: error.stack?.split('\n').filter((line) => line.startsWith('    at ')),
  };
}

const ignore = () => {};

/** A line that a full disk refuses is lost, and the next is tried anew. Pino's own writer would end the process. */
const standardOutput = () => process.stdout.off('error', ignore).on('error', ignore);

export const createLog = (level: string, destination: DestinationStream = standardOutput()): Log =>
  pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination,
  );
