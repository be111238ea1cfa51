import type { EndpointKey } from '../../../contract/api.ts';
import { request } from './client.ts';
import { type Arguments, unreachable } from './http.ts';

export function saveFile(name: string, content: Blob) {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A plain link would fail whenever the token had expired, so a download is a request like any other. */
export async function download<Key extends EndpointKey>(name: string, key: Key, ...[parts]: Arguments<Key>) {
  const response = await request(key, parts);
  saveFile(name, await response.blob().catch(unreachable));
}
