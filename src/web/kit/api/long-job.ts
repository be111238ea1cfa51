import type { EndpointKey } from '../../../contract/api.ts';
import type { Problem } from '../../../contract/errors.ts';
import { type Progress, progressMediaType } from '../../../contract/headers.ts';
import { ApiError } from './api-error.ts';
import { followed, request } from './client.ts';
import { type RequestParts, type ResponseOf, unreachable } from './http.ts';

async function* linesOf({ body }: Response) {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader() ?? unreachable();
  let unfinished = '';
  for (;;) {
    const { done, value } = await reader.read().catch(unreachable);
    if (done) break;
    const lines = (unfinished + value).split('\n');
    unfinished = lines.pop() ?? '';
    yield* lines.filter(Boolean);
  }
  if (unfinished) yield unfinished;
}

async function readJob<Key extends EndpointKey>(
  key: Key,
  parts: RequestParts,
  onProgress: (progress: Progress) => void,
) {
  for await (const text of linesOf(await request(key, { ...parts, accept: progressMediaType }))) {
    const line: { progress: Progress } | { problem: Problem } | { result: ResponseOf<Key> } = JSON.parse(text);
    if ('result' in line) return line.result;
    if ('problem' in line) throw new ApiError(line.problem.code, line.problem);
    onProgress(line.progress);
  }
  return unreachable();
}

/** Calls an endpoint that reports its progress before it answers. */
export const runLongJob = <Key extends EndpointKey>(
  key: Key,
  parts: RequestParts,
  onProgress: (progress: Progress) => void,
) => followed(key, parts, readJob(key, parts, onProgress));
