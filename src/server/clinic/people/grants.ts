import type { Ground } from '../../../contract/clinic/record-grants.ts';
import type { Time } from '../../platform/db/tables.ts';
import { isSigned } from '../../platform/keys/signed-rows.ts';
import type { SignedInCall } from '../../security/rules/call.ts';

// Rules about visits ask this, so it lies below them. `../record-grants/` has the routes.

/** A patient's whole record is open to a doctor. It is never deleted: closing it sets its end. */
export interface Grant {
  id: string;
  patientId: string;
  doctorId: string;
  since: Time;
  /** Null where the patient opened it. */
  ground: Ground | null;
  endsAt: Time | null;
  signature: string | null;
}

declare module '../../platform/db/tables.ts' {
  interface Tables {
    record_grants: Grant;
  }
}

export const signedGrant = {
  name: 'record_grants',
  covers: ['id', 'patientId', 'doctorId', 'since', 'ground', 'endsAt'],
  owner: 'patientId',
} as const;

/** Those that hold now. A doctor's own opening holds only while the clinic allows them. */
export async function openGrants(
  { db, keys, config, now }: SignedInCall,
  whose: Partial<Pick<Grant, 'patientId' | 'doctorId'>>,
) {
  const grants = await db
    .selectFrom('record_grants')
    .selectAll()
    .where((grant) => grant.and(whose))
    .where((grant) => grant('endsAt', 'is', null).or('endsAt', '>', now))
    .orderBy('since')
    .execute();
  return grants.filter(
    (grant) => (!grant.ground || config.CLINIC_DOCTORS_OPEN_RECORDS) && isSigned(keys, signedGrant, grant),
  );
}

export const isOpenToCaller = async (call: SignedInCall, patientId: string) =>
  call.actor.role === 'doctor' && (await openGrants(call, { patientId, doctorId: call.actor.id })).length > 0;
