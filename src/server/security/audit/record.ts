import type { Selectable } from 'kysely';
import type { AuditAction } from '../../../contract/audit-actions.ts';
import type { Role } from '../../../contract/roles.ts';
import type { Tables } from '../../platform/db/tables.ts';
import { batchesOf } from '../../platform/db/transaction.ts';
import type { Client } from '../../platform/http/client.ts';
import type { Keyring } from '../../platform/keys/keyring.ts';
import type { Platform } from '../../platform/platform.ts';

/** Ids and fixed words only: never a name, a search or a line of a note. */
export interface AuditEvent {
  at: number;
  action: AuditAction;
  actorId?: string | undefined;
  actorRole?: Role | undefined;
  /** Whose data it was. */
  subjectId?: string | undefined;
  resourceId?: string | undefined;
  address?: string | undefined;
  detail?: string | undefined;
}

export type Entry = Selectable<Tables['audit_entries']>;

export const eventBy = (
  { now, client, actor }: { now: number; client: Client; actor?: { id: string; role: Role } },
  event: Pick<AuditEvent, 'action' | 'subjectId' | 'resourceId' | 'detail'>,
): AuditEvent => ({ at: now, actorId: actor?.id, actorRole: actor?.role, address: client.address, ...event });

/** What an entry's MAC covers. Its place in the trail is covered by its seal. */
export const entryText = (entry: Omit<Entry, 'id' | 'nonce' | 'mac' | 'sealId'>) =>
  JSON.stringify([
    entry.at,
    entry.action,
    entry.actorId,
    entry.actorRole,
    entry.subjectId,
    entry.resourceId,
    entry.address,
    entry.detail,
  ]);

/** The row that stores an event. */
export function entryFor(keys: Keyring, event: AuditEvent) {
  const entry = {
    at: event.at,
    action: event.action,
    actorId: event.actorId ?? null,
    actorRole: event.actorRole ?? null,
    subjectId: event.subjectId ?? null,
    resourceId: event.resourceId ?? null,
    address: event.address ?? null,
    detail: event.detail?.slice(0, 255) ?? null,
  };
  return Object.assign(entry, { mac: keys.mac('audit', entryText(entry)) });
}

/** Call it inside the transaction of the change that the events describe. */
export async function record({ db, keys }: Pick<Platform, 'db' | 'keys'>, events: AuditEvent[]) {
  const rows = events.map((event) => entryFor(keys, event));
  for (const batch of batchesOf(rows)) await db.insertInto('audit_entries').values(batch).execute();
}
