import { createHash } from 'node:crypto';
import { ApiError } from '../../platform/api-error.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock } from '../../platform/db/transaction.ts';

/** By the first bytes. SVG is left out, as it can hold a script. */
const signatures = { 'image/png': /^89504e470d0a1a0a/, 'image/jpeg': /^ffd8ff/, 'image/webp': /^52494646.{8}57454250/ };

export async function replaceLogo(db: Db, bytes?: Buffer) {
  await lock(db, 'settings');
  await db.deleteFrom('logos').execute();
  if (!bytes) return;
  const [type] = Object.entries(signatures).find(([, start]) => start.test(bytes.toString('hex', 0, 12))) ?? [];
  if (!type) throw new ApiError('logo_unreadable');
  const id = createHash('sha256').update(bytes).digest('hex').slice(0, 32);
  await db
    .insertInto('logos')
    .values({ id, type, content: bytes.toString('base64') })
    .execute();
}
