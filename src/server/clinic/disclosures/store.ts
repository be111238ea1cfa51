import { randomUUID } from 'node:crypto';
import type { Disclosure } from '../../../contract/clinic/disclosures.ts';
import { ApiError } from '../../platform/api-error.ts';
import { hour, instant } from '../../platform/clock.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { findAccount, personOf } from '../../security/accounts/store.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import type { SeenAccount } from '../visits/care.ts';
import { disclosureContent } from './tables.ts';

type Row = Tables['disclosures'];
type Content = Pick<Disclosure, 'way' | 'scope' | 'recipient'> & { visitId?: string | undefined };

export const disclosures = (db: Db) => db.selectFrom('disclosures').selectAll();

const contentOf = ({ keys }: Platform, row: Row): Content =>
  JSON.parse(keys.decrypt(disclosureContent, row, row.content));

export async function disclosureView(platform: Platform, row: Row): Promise<Disclosure> {
  const { way, scope, recipient } = contentOf(platform, row);
  return {
    id: row.id,
    at: instant(row.at),
    patient: await personOf(platform.db, row.patientId),
    by: await personOf(platform.db, row.byId),
    way,
    scope,
    recipient,
  };
}

export const scopeOf = ({ actor }: SignedInCall, { recordIsOpen }: SeenAccount, isOneVisit: boolean) =>
  isOneVisit ? 'visit' : actor.role === 'doctor' && !recordIsOpen ? 'own_visits' : 'whole_record';

export async function addDisclosure(call: SignedInCall, patient: SeenAccount, said: Omit<Content, 'scope'>) {
  const { db, keys, actor, now } = call;
  await lock(db, patient.id);
  // A merge may have held the lock, and the patient would not see an entry on the closed account.
  if ((await findAccount(db, patient.id))?.mergedInto) throw new ApiError('changed_meanwhile');
  const bound = { id: randomUUID(), patientId: patient.id, byId: actor.id, at: now };
  const content: Content = { ...said, scope: scopeOf(call, patient, !!said.visitId) };
  const row = { ...bound, content: keys.encrypt(disclosureContent, bound, JSON.stringify(content)) };
  await db.insertInto('disclosures').values(row).execute();
  return row;
}

/** No copy leaves with a doctor unregistered: it has an entry of the past hour for just this, or it gets one. */
export async function registerCopy(
  call: SignedInCall,
  patient: SeenAccount,
  { visitId, disclosureId }: { visitId?: string | undefined; disclosureId?: string | undefined },
) {
  const { db, actor, now } = call;
  if (actor.role !== 'doctor' || call.method === 'HEAD') return;
  if (!disclosureId)
    return void (await transaction(call, (it) => addDisclosure(it, patient, { way: 'electronic', visitId })));
  const theirs = disclosures(db).where((row) => row.and({ id: disclosureId, patientId: patient.id, byId: actor.id }));
  const row = await theirs.where('at', '>', now - hour).executeTakeFirst();
  const entered = row && contentOf(call, row);
  if (entered?.scope !== scopeOf(call, patient, !!visitId) || entered.visitId !== visitId)
    throw new ApiError('changed_meanwhile');
}
