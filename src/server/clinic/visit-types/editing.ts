import { randomUUID } from 'node:crypto';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { VisitType, VisitTypeInput } from '../../../contract/clinic/visit-types.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock, tookEffect } from '../../platform/db/transaction.ts';
import { masksWith } from '../../security/accounts/store.ts';

/** Someone who has since lost the role may stay on the list, so that the type can still be edited. */
async function columnsOf(db: Db, input: VisitTypeInput, listed: string[] = []) {
  const { name, minutes, mode, price = null, bufferMinutes, doctorIds, patientsMayBook } = input;
  const doctors = await db.selectFrom('users').select('id').where('roles', 'in', masksWith('doctor')).execute();
  const known = new Set([...listed, ...doctors.map(({ id }) => id)]);
  const stranger = doctorIds.findIndex((id) => !known.has(id));
  if (stranger >= 0) throw invalidField(`doctorIds.${stranger}`, 'invalid');
  return {
    name,
    minutes,
    mode,
    price,
    bufferMinutes,
    doctorIds: JSON.stringify([...new Set(doctorIds)]),
    patientsMayBook: patientsMayBook ? 1 : 0,
  } as const;
}

export async function addType(db: Db, input: VisitTypeInput) {
  await lock(db, 'visit types');
  const others = await db.selectFrom('visit_types').select('id').where('retired', '=', 0).execute();
  if (others.length >= clinicLimits.visitTypes) throw new ApiError('too_many_types');
  const id = randomUUID();
  await db
    .insertInto('visit_types')
    .values({ ...(await columnsOf(db, input)), id, retired: 0, revision: 0 })
    .execute();
  return id;
}

export async function replaceType(db: Db, type: VisitType, input: VisitTypeInput & { expectedRevision?: number }) {
  const revision = input.expectedRevision ?? type.revision;
  const update = db
    .updateTable('visit_types')
    .set({ ...(await columnsOf(db, input, type.doctorIds)), revision: type.revision + 1 })
    .where((row) => row.and({ id: type.id, revision, retired: 0 }));
  if (!(await tookEffect(update))) throw new ApiError('changed_meanwhile');
}

export const retireType = (db: Db, id: string) =>
  db.updateTable('visit_types').set({ retired: 1 }).where('id', '=', id).execute();
