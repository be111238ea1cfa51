import { specialtyKey } from '../../../contract/clinic/specialty.ts';
import type { Db } from '../../platform/db/tables.ts';

/** Every way in which accounts spell this specialty. */
export async function spellingsOf(db: Db, specialty: string) {
  const rows = await db
    .selectFrom('users')
    .select('specialty')
    .distinct()
    .where('specialty', '>', '')
    .orderBy('specialty')
    .execute();
  const key = specialtyKey(specialty);
  return rows.flatMap(({ specialty }) => (specialty && specialtyKey(specialty) === key ? specialty : []));
}

/** A specialty that others have takes their spelling. One that the account has already is being respelled on purpose. */
export async function settleSpecialty(db: Db, typed: string | null | undefined, present: string | null = null) {
  if (!typed || (present && specialtyKey(present) === specialtyKey(typed))) return typed;
  return (await spellingsOf(db, typed))[0] ?? typed;
}
