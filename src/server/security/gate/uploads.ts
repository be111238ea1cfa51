import type { Readable } from 'node:stream';
import { memberRole } from '../../../contract/domain/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import { BoundedQueue } from '../../platform/bounded-queue.ts';
import { Spool } from '../../platform/http/spool.ts';
import type { Actor } from '../rules/actor.ts';

const mostAtOnce = 24;
/** The rest is kept for staff, who also go first. */
const mostForMembers = 16;
const mostOfOneAccount = 10;

async function* bytesOf(body: Readable | undefined): AsyncIterable<Buffer> {
  try {
    // Destroying the request would take the connection with it, and so the refusal.
    if (body) yield* body.iterator({ destroyOnReturn: false });
  } catch {
    throw new ApiError('malformed_request', { detail: 'The body broke off' });
  }
}

/** Bodies arrive side by side, on disk. They are then handled one by one, which bounds memory and database connections. */
export function uploadReceiver(limit: number) {
  const senders: string[] = [];
  const handling = new BoundedQueue(1, mostAtOnce);
  return async <Result>(
    { id: senderId, role }: Actor,
    body: Readable | undefined,
    handle: (spool: Spool) => Promise<Result>,
  ) => {
    const isStaff = role !== memberRole;
    if (
      senders.length >= (isStaff ? mostAtOnce : mostForMembers) ||
      senders.filter((id) => id === senderId).length >= mostOfOneAccount
    )
      throw new ApiError('busy', { retryAfter: 5 });
    senders.push(senderId);
    try {
      return await Spool.hold(bytesOf(body), limit, (spool) => handling.run(isStaff, () => handle(spool)));
    } finally {
      senders.splice(senders.indexOf(senderId), 1);
    }
  };
}
