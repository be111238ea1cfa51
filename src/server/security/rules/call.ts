import type { IncomingHttpHeaders } from 'node:http';
import { backgroundHeader, type Progress } from '../../../contract/headers.ts';
import type { Client } from '../../platform/http/client.ts';
import type { Spool } from '../../platform/http/spool.ts';
import type { Services } from '../services.ts';
import type { Actor } from './actor.ts';

/** One request, as a route sees it. */
export interface Call extends Services {
  now: number;
  client: Client;
  method: string;
  /** The path and the query, as they were sent. */
  url: string;
  rawBody: Buffer | Spool | undefined;
  requestHeaders: IncomingHttpHeaders;
  /** Sent only if the route succeeds and its transaction commits. */
  responseHeaders: Record<string, string>;
  progress(progress: Progress): void;
}

export interface SignedInCall extends Call {
  actor: Actor;
}

export const inBackground = (call: Call) => call.requestHeaders[backgroundHeader] !== undefined;
