import { randomUUID } from 'node:crypto';
import type { AuditAction } from '../../../contract/api.ts';
import type { Role } from '../../../contract/domain/roles.ts';
import { bulkInsert } from '../../platform/db/bulk-insert.ts';
import { batchesOf } from '../../platform/db/transaction.ts';
import type { Client } from '../../platform/http/client.ts';
import type { Keyring } from '../../platform/keys/keyring.ts';
import type { Platform } from '../../platform/platform.ts';
import { entryText } from './signed-texts.ts';

/** Ids and fixed words only: never a name, a search or any text of the record. */
export interface AuditEvent {
  at: number;
  action: AuditAction;
  actorId?: string | undefined;
  actorRole?: Role | undefined;
  /** Whose data it was. */
  subjectId?: string | undefined;
  resourceId?: string | undefined;
  ip?: string | undefined;
  detail?: string | undefined;
}

/** For an id that a caller has typed into a filter. */
export const couldBeAccountId = (id: string | undefined): id is string => id?.length === 36;

export const eventBy = (
  { now, client, actor }: { now: number; client: Client; actor?: { id: string; role: Role } },
  event: Pick<AuditEvent, 'action' | 'subjectId' | 'resourceId' | 'detail'>,
): AuditEvent => ({ at: now, actorId: actor?.id, actorRole: actor?.role, ip: client.ip, ...event });

/** The row that stores an event. */
export function entryFor(keys: Keyring, event: AuditEvent) {
  const entry = {
    at: event.at,
    action: event.action,
    actorId: event.actorId ?? null,
    actorRole: event.actorRole ?? null,
    subjectId: event.subjectId ?? null,
    resourceId: event.resourceId ?? null,
    address: event.ip ?? null,
    detail: event.detail?.slice(0, 255) ?? null,
    nonce: randomUUID().replaceAll('-', '').slice(-16),
  };
  return Object.assign(entry, { mac: keys.mac('audit', entryText(entry)) });
}

/** Call it inside the transaction of the change that the events describe. */
export async function record({ db, keys }: Pick<Platform, 'db' | 'keys'>, events: AuditEvent[]) {
  const rows = events.map((event) => entryFor(keys, event));
  for (const batch of batchesOf(rows))
    await db.executeQuery(bulkInsert('audit_entries', Object.keys(batch[0] ?? {}), batch.map(Object.values)));
}
