import { randomUUID } from 'node:crypto';
import type { Ground, RecordGrant } from '../../../contract/clinic/record-grants.ts';
import { day, instant } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock } from '../../platform/db/transaction.ts';
import { isSigned, signed } from '../../platform/keys/signed-rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { personOf } from '../../security/accounts/store.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { type Grant, openGrants, signedGrant } from '../people/grants.ts';
import { tellOfGrant } from './messages.ts';

export async function grantView(db: Db, { doctorId, since, ground, endsAt }: Grant): Promise<RecordGrant> {
  const doctor = await personOf(db, doctorId);
  return { doctor, since: instant(since), ground: ground ?? undefined, until: endsAt ? instant(endsAt) : undefined };
}

/** Asking again for what is open already changes nothing, and tells nobody twice. */
export async function openRecord(call: SignedInCall, patientId: string, doctorId: string, ground: Ground | null) {
  const { db, keys, now } = call;
  await lock(db, `grants of ${patientId}`);
  const same = (await openGrants(call, { patientId, doctorId })).find((grant) => grant.ground === ground);
  if (same) return grantView(db, same);
  const grant = signed(keys, signedGrant, {
    id: randomUUID(),
    patientId,
    doctorId,
    since: now,
    ground,
    endsAt: ground && now + day,
  });
  await db.insertInto('record_grants').values(grant).execute();
  const view = await grantView(db, grant);
  await tellOfGrant(call, patientId, view);
  return view;
}

/** An opening that a setting has suspended is closed too, or it would come back with the setting. */
export async function closeRecord({ db, keys, clock }: Platform, patientId: string, which = (_: Grant) => true) {
  await lock(db, `grants of ${patientId}`);
  const now = clock();
  for (const grant of await db.selectFrom('record_grants').selectAll().where('patientId', '=', patientId).execute()) {
    const isOpen = (grant.endsAt ?? Number.POSITIVE_INFINITY) > now && isSigned(keys, signedGrant, grant);
    if (!isOpen || !which(grant)) continue;
    const { endsAt, signature } = signed(keys, signedGrant, { ...grant, endsAt: now });
    await db.updateTable('record_grants').set({ endsAt, signature }).where('id', '=', grant.id).execute();
  }
}
