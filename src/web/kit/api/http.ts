import type { EndpointKey, Received, Sent } from '../../../contract/api.ts';
import type { ParamsOf } from '../../../contract/endpoint.ts';
import type { Problem } from '../../../contract/errors.ts';
import { backgroundHeader, proofHeader } from '../../../contract/headers.ts';
import { ApiError } from './api-error.ts';
import { clockIsKnown, now, setClock } from './clock.ts';
import { digestOf, prove } from './proof.ts';
import { createStore } from './store.ts';

/** As much of `fetch` as a request needs. */
export type Transport = (
  url: URL,
  request: { method: string; body: Blob | string | undefined; headers: Record<string, string> },
) => Promise<Response>;

export interface RequestParts {
  params?: Record<string, string>;
  query?: object;
  /** Sent as JSON, unless it is a file. */
  body?: unknown;
  accept?: string;
  /** No person caused this request, so it must not keep the session alive. */
  background?: boolean;
  /** Though it is no GET, it changes nothing that a screen shows, so no screen reads its data again. */
  quiet?: boolean;
  transport?: Transport;
}

type Input<Key extends EndpointKey> = Pick<RequestParts, 'background' | 'quiet' | 'transport'> &
  (Key extends `${string}:${string}` ? { params: ParamsOf<Key> } : unknown) &
  (Sent<Key, 'body'> extends undefined ? unknown : { body: Sent<Key, 'body'> }) & { query?: Sent<Key, 'query'> };

/** What a call takes after its key: nothing at all where the endpoint needs nothing. */
export type Arguments<Key extends EndpointKey, Options = never> = (object extends Input<Key>
  ? [Input<Key>?, Options?]
  : [Input<Key>, Options?]) &
  [RequestParts?, Options?];

export type ResponseOf<Key extends EndpointKey> = Received<Key, 'response'>;

export function queryString(values: object) {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== '');
  return given.length > 0 ? `?${new URLSearchParams(given)}` : '';
}

async function refusal(response: Response) {
  // Anything else came from a proxy in front of a server that is down.
  if (!response.headers.get('content-type')?.includes('problem+json')) return new ApiError('unreachable');
  const problem: Problem = await response.json();
  return new ApiError(problem.code, problem);
}

export function unreachable(): never {
  throw new ApiError('unreachable');
}

export const lastRequestFailed = createStore(false);

let askingTheTime: Promise<void> | undefined;

export function readServerClock(): Promise<void> {
  askingTheTime ??= plainApi('GET /time')
    .then((response) => setClock(response.now))
    .finally(() => {
      askingTheTime = undefined;
    });
  return askingTheTime;
}

/** A proof dated ahead would be refused, and then work for whoever recorded it. So the time is never guessed. */
async function proofFor(key: CryptoKey, method: string, url: URL, body: Blob | string = '') {
  const digest = await digestOf(new Blob([body])).catch(unreachable);
  if (!clockIsKnown()) await readServerClock();
  return prove(key, method, url, now(), digest);
}

/** One request, proved if there is a key to do it with. Every failure is an `ApiError`. */
export async function send(key: EndpointKey, parts: RequestParts = {}, proofKey?: CryptoKey) {
  const { params, query = {}, body, accept, background, transport = fetch } = parts;
  const [method = '', pattern = ''] = key.split(' ');
  const path = pattern.replace(/:(\w+)/g, (_, name: string) => encodeURIComponent(params?.[name] ?? ''));
  const url = new URL(`/api${path}${queryString(query)}`, location.origin);
  const isJson = body !== undefined && !(body instanceof Blob);
  const content = body instanceof Blob ? body : JSON.stringify(body);
  const response = await transport(url, {
    method,
    body: content,
    headers: {
      ...(body instanceof File && { 'x-file-name': encodeURIComponent(body.name) }),
      ...(isJson && { 'content-type': 'application/json' }),
      ...(accept && { accept }),
      ...(background && { [backgroundHeader]: '1' }),
      ...(proofKey && { [proofHeader]: await proofFor(proofKey, method, url, content) }),
    },
  }).catch((error: unknown) => {
    // The person has stopped it, which says nothing of the network.
    if (error instanceof DOMException && error.name === 'AbortError') throw error;
  });
  lastRequestFailed.set(!response);
  if (!response) return unreachable();
  if (!response.ok) throw await refusal(response);
  return response;
}

/** The contract vouches for the type of a response, so it is not checked again. */
export async function readResponse<Value>(response: Response): Promise<Value> {
  const text = await response.text().catch(unreachable);
  return text ? JSON.parse(text) : (undefined as Value);
}

/** Calls an endpoint once, as it stands: for public routes. */
export const plainApi = async <Key extends EndpointKey>(key: Key, ...[parts]: Arguments<Key>) =>
  readResponse<ResponseOf<Key>>(await send(key, parts));
