import type { Doctor } from '../../../contract/clinic/doctors.ts';
import { holdsRole } from '../../../contract/roles.ts';
import type { Db } from '../../platform/db/tables.ts';
import { masksWith } from '../../security/accounts/store.ts';

export const doctorsInOffice = (db: Db) =>
  db
    .selectFrom('users')
    .select(['id', 'firstName', 'lastName', 'specialty', 'active'])
    .where('roles', 'in', masksWith('doctor'))
    .where('active', '=', 1);

export const isInOffice = async (db: Db, id: string) =>
  Boolean(await doctorsInOffice(db).where('id', '=', id).executeTakeFirst());

/** Finds a deactivated doctor too, whose visits reception still has to deal with. */
export const findDoctor = (db: Db, id: string) =>
  db
    .selectFrom('users')
    .select(['id', 'active'])
    .where('id', '=', id)
    .where('roles', 'in', masksWith('doctor'))
    .executeTakeFirst();

export const oneDoctor = { load: ({ db, params }: { db: Db; params: { id: string } }) => findDoctor(db, params.id) };

/** What to select from `users`, joined as `doctor`. */
export const doctorColumns = [
  'doctor.firstName as doctorFirstName',
  'doctor.lastName as doctorLastName',
  'doctor.specialty as doctorSpecialty',
  'doctor.active as doctorActive',
  'doctor.roles as doctorRoles',
] as const;

interface WithDoctor {
  doctorId: string;
  doctorFirstName: string;
  doctorLastName: string;
  doctorSpecialty: string | null;
  doctorActive: number;
  doctorRoles: number;
}

export const doctorOf = (row: WithDoctor): Doctor => ({
  id: row.doctorId,
  firstName: row.doctorFirstName,
  lastName: row.doctorLastName,
  specialty: row.doctorSpecialty,
});

export const doctorInOffice = (row: WithDoctor) => row.doctorActive === 1 && holdsRole(row.doctorRoles, 'doctor');
