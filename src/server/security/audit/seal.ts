import { setImmediate as nextTurn } from 'node:timers/promises';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import { transaction } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { watchTrail } from '../monitoring/alerts.ts';
import type { Entry } from './record.ts';

const entriesPerSeal = 1000;

/** Enough of each MAC for `audit verify` to tell which entry is out of place. The digest covers them whole. */
export const manifestItem = ({ id, mac }: Entry) => `${id}:${mac.slice(-8)}`;

export const sealText = (
  seal: { id: number; at: number; manifest: string },
  previousDigest: string,
  entries: Entry[],
) => JSON.stringify(['seal', seal.id, seal.at, previousDigest, seal.manifest, entries.map(({ mac }) => mac)]);

async function sealNext(platform: Platform) {
  const { db, keys, clock } = platform;
  const last = await db
    .selectFrom('audit_seals')
    .select(['id', 'digest'])
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
  const unsealed = db.selectFrom('audit_entries').selectAll().where('sealId', 'is', null);
  const entries = await unsealed.orderBy('id').limit(entriesPerSeal).execute();
  if (entries.length === 0) return undefined;
  const seal = { id: (last?.id ?? 0) + 1, at: clock(), manifest: entries.map(manifestItem).join(' ') };
  const digest = keys.mac('audit', sealText(seal, last?.digest ?? '', entries));
  // The last seal was read before the entries, so a process that sealed any of them has taken this id.
  const won = await transaction(platform, async (platform) => {
    const { db } = platform;
    if (
      !(await unlessDuplicate(
        db
          .insertInto('audit_seals')
          .values({ ...seal, digest })
          .execute(),
      ))
    )
      return false;
    await db
      .updateTable('audit_entries')
      .set({ sealId: seal.id })
      .where(
        'id',
        'in',
        entries.map(({ id }) => id),
      )
      .execute();
    await watchTrail(platform, entries);
    return true;
  });
  return won ? { seal: seal.id, digest, entries: entries.length } : undefined;
}

/** Chains what has been recorded so far. Writers never wait for it: their entries join the chain afterwards. */
export async function sealTrail(platform: Platform) {
  for (;;) {
    const sealed = await sealNext(platform);
    if (sealed) platform.log.info(sealed, 'audit sealed');
    if (sealed?.entries !== entriesPerSeal) return;
    await nextTurn();
  }
}
