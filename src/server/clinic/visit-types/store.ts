import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import { ApiError } from '../../platform/api-error.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import type { Browsing } from '../people/browsing.ts';

const typeOf = ({ retired: _, ...row }: Tables['visit_types']): VisitType => ({
  ...row,
  price: row.price ?? undefined,
  doctorIds: JSON.parse(row.doctorIds) as string[],
  patientsMayBook: row.patientsMayBook === 1,
});

function offeredTo({ db, actor }: Browsing) {
  const types = db.selectFrom('visit_types').selectAll().where('retired', '=', 0);
  return actor.role === 'patient' ? types.where('patientsMayBook', '=', 1) : types;
}

export async function listTypes(call: Browsing) {
  const { compare } = new Intl.Collator(call.config.CLINIC_LANGUAGE, { numeric: true });
  const rows = await offeredTo(call).orderBy('id').execute();
  return rows.map(typeOf).sort((a, b) => compare(a.name, b.name));
}

/** The type that the caller names, if they name one. One that is not offered to them does not exist. */
export async function chosenType(call: Browsing, id: string | undefined) {
  if (id === undefined) return undefined;
  const row = await offeredTo(call).where('id', '=', id).executeTakeFirst();
  if (!row) throw new ApiError('not_found');
  return typeOf(row);
}

/** Offered or not. */
export const readType = async (db: Db, id: string) =>
  typeOf(await db.selectFrom('visit_types').selectAll().where('id', '=', id).executeTakeFirstOrThrow());

/** The type that a visit, a hold or a place on the waiting list refers to. */
export const typeIn = async (db: Db, row: { typeId: string | null } | undefined) =>
  row?.typeId ? readType(db, row.typeId) : undefined;

export function assertGiven(type: VisitType | undefined, doctorId: string) {
  if (type && !type.doctorIds.includes(doctorId)) throw new ApiError('type_not_given');
}
