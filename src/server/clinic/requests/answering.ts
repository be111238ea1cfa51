import { holdsRole } from '../../../contract/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import { second } from '../../platform/clock.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import type { Job } from '../../platform/jobs.ts';
import { internationalNumber } from '../../platform/mail/text.ts';
import { markEmailVerified } from '../../security/accounts/email-links.ts';
import { registerOther } from '../../security/accounts/register.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { Account } from '../../security/accounts/tables.ts';
import { eventBy, record } from '../../security/audit/record.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import type { Services } from '../../security/services.ts';
import { findHold } from '../slots/holds.ts';
import { typeIn } from '../visit-types/store.ts';
import { addVisit, typeAsOffered } from '../visits/booking.ts';
import { newsTopic, tellOfVisit } from '../visits/messages.ts';
import { lockCalendars } from '../visits/placing.ts';
import { tellAccepted, tellDeclined } from './messages.ts';
import { type Details, detailsOf, eraseRequest, releaseTime, slotAskedFor } from './store.ts';
import type { StoredRequest } from './tables.ts';

/** The account has no password: reception invites its owner, or hands out one, when it knows who they are. */
async function registerSender(call: SignedInCall, details: Details) {
  const { firstName, lastName, birthDate, email, phone, language, confirmBy } = details;
  const account = await registerOther(call, {
    firstName,
    lastName,
    birthDate,
    email,
    phone,
    language,
    roles: ['patient'],
  });
  await call.db.updateTable('users').set({ uninvited: 1 }).where('id', '=', account.id).execute();
  await record(call, [eventBy(call, { action: 'account.created', subjectId: account.id, detail: 'patient' })]);
  // No link goes to an address that came with a confirmed phone: its arrival would say that the patient is new.
  if (confirmBy === 'email') await markEmailVerified(call.db, account.id);
  return account;
}

async function knownPatient({ db }: Services, id: string) {
  const account = await findAccount(db, id);
  if (!account || !holdsRole(account.roles, 'patient')) throw new ApiError('not_found');
  if (!account.active) throw new ApiError('account_inactive');
  return account;
}

const isTheirContact = ({ config }: Services, { emailKey, phone }: Account, details: Details) =>
  details.confirmBy === 'email'
    ? emailKey === details.email?.toLowerCase()
    : phone !== null && internationalNumber(config, phone) === internationalNumber(config, details.phone ?? '');

export async function accept(call: SignedInCall, request: StoredRequest, patientId: string | undefined) {
  const { db } = call;
  if (!(await eraseRequest(db, request.id))) throw new ApiError('not_found');
  const details = detailsOf(call, request);
  const patient = patientId ? await knownPatient(call, patientId) : await registerSender(call, details);
  // Nobody is their own doctor. A refusal of its own would tell reception who the doctor is.
  if (patient.id === request.doctorId) throw new ApiError('patient_busy');
  await lockCalendars(db, patient.id, request.doctorId);
  const [slot, offer] = [await slotAskedFor(db, request), await findHold(db, request.id)];
  if (!slot) throw new ApiError('slot_taken');
  const type = offer ? await typeAsOffered(db, offer) : await typeIn(db, request);
  const visit = await addVisit(call, slot, patient.id, 'staff', { type, offer });

  const theirs = isTheirContact(call, patient, details);
  await tellAccepted(call, details, visit, { topic: newsTopic(visit.id), userId: patient.id });
  // Whoever asked may not be the patient, who then has to hear of it at their own address.
  if (!theirs) await tellOfVisit(call, visit, 'booked');
  return visit;
}

/** Returns whether it was still there. */
export async function decline(services: Services, request: StoredRequest) {
  if (!(await eraseRequest(services.db, request.id))) return false;
  await releaseTime(services, request);
  if (request.confirmedAt) await tellDeclined(services, detailsOf(services, request), request.startsAt);
  return true;
}

export const eraseLapsedRequests: Job<Services> = {
  name: 'erase lapsed requests',
  pause: 5 * second,
  async run(services) {
    const lapsed = ({ db, clock }: Services) => db.selectFrom('requests').selectAll().where('expiresAt', '<=', clock());
    for (const { id } of await lapsed(services).execute()) {
      await transaction(services, async (services) => {
        // A confirmation in the last moment gives a request more time.
        await lock(services.db, 'requests');
        const request = await lapsed(services).where('id', '=', id).executeTakeFirst();
        if (request) await decline(services, request);
      });
    }
  },
};
