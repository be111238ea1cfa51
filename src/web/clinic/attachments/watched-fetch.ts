import type { Transport } from '../../kit/api/http.ts';

/** In place of `fetch`, which does not tell how much has gone. `onProgress` gets a share from 0 to 1. */
export const watchedFetch =
  (signal: AbortSignal, onProgress: (share: number) => void): Transport =>
  async (url, { method, body, headers }) => {
    signal.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open(method, url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    signal.addEventListener('abort', () => request.abort());
    await new Promise((resolve) => {
      request.onloadend = resolve;
      request.send(body);
    });
    signal.throwIfAborted();
    if (!request.status) throw new TypeError('No answer');
    const type = request.getResponseHeader('content-type') ?? '';
    return new Response(request.responseText || null, { status: request.status, headers: { 'content-type': type } });
  };
