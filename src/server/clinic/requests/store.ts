import type { NewRequest } from '../../../contract/clinic/requests.ts';
import type { Language } from '../../../contract/languages.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock, tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Services } from '../../security/services.ts';
import { slotsLock } from '../hours/store.ts';
import { freeTime } from '../slots/freeing.ts';
import { dropHold, findHold } from '../slots/holds.ts';
import { requestDetails, type StoredRequest } from './tables.ts';

export interface Details
  extends Pick<NewRequest, 'firstName' | 'lastName' | 'birthDate' | 'email' | 'phone' | 'confirmBy'> {
  language: Language;
  code: string;
  /** A digest of the privacy notice that was accepted. */
  notice: string;
}

export const detailsOf = ({ keys }: Platform, request: StoredRequest) =>
  JSON.parse(keys.decrypt(requestDetails, request, request.details)) as Details;

/** Those that are confirmed and await reception's answer. */
export const openRequests = ({ db, clock }: Platform) =>
  db
    .selectFrom('requests')
    .selectAll('requests')
    .where('confirmedAt', 'is not', null)
    .where('requests.expiresAt', '>', clock());

/** By its time, as leave that is taken back brings a slot back under another id. */
export const slotAskedFor = (db: Db, { doctorId, startsAt }: StoredRequest) =>
  db
    .selectFrom('slots')
    .selectAll()
    .where((slot) => slot.and({ doctorId, startsAt }))
    .where('state', 'in', ['free', 'held'])
    .where('withdrawnBy', 'is', null)
    .executeTakeFirst();

/** Returns whether it was still there, which decides between two answers. */
export const eraseRequest = (db: Db, id: string) => tookEffect(db.deleteFrom('requests').where('id', '=', id));

export async function releaseTime(services: Services, { id, doctorId }: StoredRequest) {
  await lock(services.db, slotsLock(doctorId));
  const hold = await findHold(services.db, id);
  if (hold) await freeTime(services, doctorId, await dropHold(services.db, hold));
}
