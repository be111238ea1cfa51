import type { Selectable } from 'kysely';
import type { Tables } from '../../platform/db/tables.ts';
import type { Keyring } from '../../platform/keys/keyring.ts';

// What the MACs of the trail cover. Stored trails depend on every character of these texts.

export type Entry = Selectable<Tables['audit_entries']>;
export type Seal = Selectable<Tables['audit_seals']>;
type SealMark = Pick<Seal, 'id' | 'at'>;

/**
 * An entry is signed when it is written, and again, with its seal, in place of that. So nobody without the key can
 * turn a sealed entry back into a fresh one. An entry of the first format has no nonce and keeps its first MAC.
 */
export const entryText = (entry: Omit<Entry, 'id' | 'mac' | 'sealId'>, seal?: SealMark) =>
  JSON.stringify([
    entry.at,
    entry.action,
    entry.actorId,
    entry.actorRole,
    entry.subjectId,
    entry.resourceId,
    entry.address,
    entry.detail,
    ...(entry.nonce === null ? [] : [entry.nonce]),
    ...(seal ? [seal.id, seal.at] : []),
  ]);

export const isGenuine = (keys: Keyring, entry: Entry, seal?: SealMark) =>
  keys.macMatches('audit', entryText(entry, seal), entry.mac);

/** Enough of each MAC for `audit verify` to tell which entry is out of place. The digest covers them whole. */
export const manifestItem = ({ id, mac }: Entry) => `${id}:${mac.slice(-8)}`;

export const sealText = (seal: Omit<Seal, 'digest'>, previousDigest: string, entries: Entry[]) =>
  JSON.stringify(['seal', seal.id, seal.at, previousDigest, seal.manifest, entries.map(({ mac }) => mac)]);

/** The detail of an `audit.archived` entry. */
export const archivedDetail = (firstSealId: number, lastSealId: number) => `seals ${firstSealId} to ${lastSealId}`;

export const archiveText = ({ id, lastSealId, digest, until }: Omit<Tables['audit_archives'], 'mac'>) =>
  JSON.stringify(['archive', id, lastSealId, digest, until]);
