import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../../platform/config/load.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import { untyped } from '../../platform/db/untyped.ts';
import { batchesIn, signatureOf } from '../../platform/keys/signed-rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { record } from '../audit/record.ts';

const markOf = ({ dataDir }: Config) => join(dataDir, 'accounts-signed');

/** A command that cannot write to the data folder leaves it to the next start. */
function leaveMark(config: Config) {
  try {
    writeFileSync(markOf(config), 'While this file is here, an account with no signature counts as forged.\n', {
      mode: 0o600,
    });
  } catch {}
}

/** For the restore of a backup that a release without signatures wrote. */
export const allowSigning = (config: Config) => rmSync(markOf(config), { force: true });

/** From here on, a row with no signature is a forgery. The trail tells other hosts, and a file holds whatever is done to the trail. */
export async function recordSigning(platform: Platform, rows: number) {
  await record(platform, [{ at: platform.clock(), action: 'accounts.signed', detail: `${rows} rows` }]);
}

export async function rememberSigning(platform: Platform) {
  if (await signingEntry(platform)) leaveMark(platform.config);
}

/** The entry may have gone into an archive, and nothing is archived before the signing. */
const signingEntry = async ({ db }: Platform) =>
  (await db.selectFrom('audit_archives').select('id').executeTakeFirst()) ??
  db
    .selectFrom('audit_entries')
    .select('id')
    .where('actorId', 'is', null)
    .where('action', '=', 'accounts.signed')
    .executeTakeFirst();

async function* unsignedBatches({ db, schema }: Platform) {
  for (const table of schema.signedTables) {
    for await (const batch of batchesIn(db, table)) {
      const rows = batch.filter(({ signature }) => signature === null);
      if (rows.length) yield { table, rows };
    }
  }
}

/** Once, at the upgrade: signs the rows of a release that signed none. If it is cut short, the next start carries on. */
export async function signEarlierRows(platform: Platform) {
  if (existsSync(markOf(platform.config))) return;
  if (await signingEntry(platform)) return leaveMark(platform.config);
  const batches = unsignedBatches(platform);
  let count = 0;
  for (let { value: batch } = await batches.next(); batch; ) {
    const [{ table, rows }, { value: next }] = [batch, await batches.next()];
    count += rows.length;
    await transaction(platform, async (platform) => {
      await lock(platform.db, 'signing');
      if (await signingEntry(platform)) return;
      for (const row of rows) {
        const signing = untyped(platform.db)
          .updateTable(table.name)
          .set({ signature: signatureOf(platform.keys, table, row) });
        await signing.where('id', '=', String(row.id)).where('signature', 'is', null).execute();
      }
      if (!next) await recordSigning(platform, count);
    });
    batch = next;
  }
  await rememberSigning(platform);
  if (count) platform.log.warn({ rows: count }, 'rows of an earlier release signed');
}
