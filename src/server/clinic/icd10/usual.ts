import type { Diagnosis } from '../../../contract/clinic/icd10.ts';
import { lock } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { usualContent } from './tables.ts';

type Usual = Diagnosis & { uses: number };

const mostKept = 200;

/** The most used first. */
export async function usualDiagnoses({ db, keys }: Platform, doctorId: string): Promise<Usual[]> {
  const row = await db.selectFrom('usual_diagnoses').selectAll().where('id', '=', doctorId).executeTakeFirst();
  return row ? JSON.parse(keys.decrypt(usualContent, row, row.content)) : [];
}

export async function countUses(platform: Platform, id: string, used: Diagnosis[]) {
  if (used.length === 0) return;
  const { db, keys } = platform;
  await lock(db, `diagnoses of ${id}`);
  const before = await usualDiagnoses(platform, id);
  const counted = used.map((it) => ({ ...it, uses: 1 + (before.find(({ code }) => code === it.code)?.uses ?? 0) }));
  // Room is made first, or a new code could never get in.
  const others = before.filter((it) => !used.some(({ code }) => code === it.code)).slice(0, mostKept - used.length);
  const content = keys.encrypt(
    usualContent,
    { id },
    JSON.stringify([...counted, ...others].sort((a, b) => b.uses - a.uses)),
  );
  await db.deleteFrom('usual_diagnoses').where('id', '=', id).execute();
  await db.insertInto('usual_diagnoses').values({ id, content }).execute();
}
