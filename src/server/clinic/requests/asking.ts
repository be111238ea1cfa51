import { randomUUID } from 'node:crypto';
import { type Channel, channels } from '../../../contract/channels.ts';
import type { NewRequest } from '../../../contract/clinic/requests.ts';
import { type Allowance, spendOrRefuse } from '../../platform/allowances.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { day, hour, instant, minute } from '../../platform/clock.ts';
import type { Config } from '../../platform/config/load.ts';
import { lock, tookEffect, transaction } from '../../platform/db/transaction.ts';
import { digestOf } from '../../platform/link-tokens.ts';
import { mailboxOf } from '../../platform/mail/outbox.ts';
import { internationalNumber, sendsTexts } from '../../platform/mail/text.ts';
import { randomText } from '../../platform/random-text.ts';
import { assertNamed } from '../../security/accounts/names.ts';
import { assertBorn } from '../../security/accounts/register.ts';
import type { Call } from '../../security/rules/call.ts';
import { dayAround } from '../hours/local-time.ts';
import { slotsLock } from '../hours/store.ts';
import { asStranger } from '../people/browsing.ts';
import { fitAt, needOf } from '../slots/diary.ts';
import { placeHold } from '../slots/holds.ts';
import { findSlot } from '../slots/store.ts';
import { assertGiven, chosenType } from '../visit-types/store.ts';
import { sendCode } from './messages.ts';
import { type Details, detailsOf, openRequests } from './store.ts';
import { requestDetails } from './tables.ts';

// Nothing here reads a patient's account, so neither an answer nor its time can tell who has one.

const codeLifetime = 20 * minute;
const mostGuesses = 5;
const longestHold = 7 * day;
/** Enough for a parent and a child. */
const openPerContact = 2;
const openPerDoctorAndDay = 4;

type Wish = Pick<NewRequest, 'slotId' | 'typeId'>;

/** Mail that is only written to files reaches nobody, so it is offered only where there is nothing else. */
export const waysToConfirm = (config: Config) =>
  channels.filter((channel) =>
    channel === 'sms' ? sendsTexts(config) : config.CLINIC_SMTP_URL || config.demo || !sendsTexts(config),
  );

function codeAllowances({ client, config }: Call, channel: Channel, contact: string): Allowance[] {
  // Strangers get a tenth of the day's texts at most, so that they cannot crowd out reminders.
  const inAll = channel === 'sms' ? Math.ceil(config.CLINIC_SMS_DAILY_CAP / 10) : 200;
  return [
    { name: `codes from ${client.network}`, limit: 5, period: hour },
    { name: `codes a day from ${client.network}`, limit: 10, period: day },
    { name: `codes to ${contact}`, limit: 4, period: day },
    { name: `codes by ${channel}`, limit: inAll, period: day },
  ];
}

function contactOf({ config }: Call, { confirmBy, email = '', phone = '' }: NewRequest) {
  if (!waysToConfirm(config).includes(confirmBy)) throw invalidField('confirmBy', 'invalid');
  if (confirmBy === 'email') return mailboxOf(email);
  const number = internationalNumber(config, phone);
  // Texts to numbers abroad are how such a form is milked.
  if (!number.startsWith(`+${config.CLINIC_SMS_COUNTRY_CODE}`)) throw invalidField('phone', 'foreign_phone');
  if (number.startsWith('+48') && number.length !== '+48500100200'.length) throw invalidField('phone', 'invalid_phone');
  return number;
}

async function placeFor(call: Call, { slotId, typeId }: Wish) {
  const [slot, type] = [await findSlot(call.db, slotId), await chosenType(asStranger(call), typeId)];
  if (!slot || slot.startsAt <= call.now) throw new ApiError('slot_taken');
  const { doctorId } = slot;
  assertGiven(type, doctorId);
  await lock(call.db, 'requests', slotsLock(doctorId));
  const need = needOf(type);
  const span = await fitAt(call.db, slot, need);
  if (!span) throw new ApiError('slot_taken');

  const open = await openRequests(call).execute();
  const { startsAt, endsAt } = dayAround(span.startsAt, call.config.CLINIC_TIME_ZONE);
  const thatDay = open.filter(
    (other) => other.doctorId === doctorId && other.startsAt >= startsAt && other.startsAt < endsAt,
  );
  if (open.length >= call.config.CLINIC_MAX_OPEN_REQUESTS || thatDay.length >= openPerDoctorAndDay)
    throw new ApiError('requests_full');
  return { place: { doctorId, slotId, typeId: type?.id ?? null, startsAt: span.startsAt }, ...span, ...need, open };
}

export async function ask(call: Call, request: NewRequest) {
  const { db, keys, config, now } = call;
  const { firstName, lastName, birthDate, email, phone, confirmBy, language = config.CLINIC_LANGUAGE } = request;
  assertNamed(request);
  assertBorn(now, birthDate);
  const contact = contactOf(call, request);
  await spendOrRefuse(call, ...codeAllowances(call, confirmBy, contact));
  const { place } = await placeFor(call, request);

  const [id, expiresAt] = [randomUUID(), now + codeLifetime];
  const notice = config.CLINIC_PRIVACY_NOTICE ? digestOf(config.CLINIC_PRIVACY_NOTICE).slice(0, 12) : 'built-in';
  const code = randomText('0123456789', 6);
  const details: Details = { firstName, lastName, birthDate, email, phone, confirmBy, language, code, notice };
  const sealed = keys.encrypt(requestDetails, { id }, JSON.stringify(details));
  const contactKey = keys.mac('index', `request ${contact}`);
  await db
    .insertInto('requests')
    .values({ ...place, id, details: sealed, contactKey, guesses: 0, expiresAt })
    .execute();
  await sendCode(call, details, expiresAt);
  return { id };
}

/** A guess is counted before it is checked, in a transaction that its refusal does not undo. */
async function checkCode(call: Call, id: string, code: string) {
  const count = (change: number) =>
    transaction(call, ({ db }) =>
      tookEffect(
        db
          .updateTable('requests')
          .set((row) => ({ guesses: row('guesses', '+', change) }))
          .where('id', '=', id)
          .where('expiresAt', '>', call.now)
          .where('guesses', '<', mostGuesses - Math.min(change, 0)),
      ),
    );
  const request =
    (await count(1)) && (await call.db.selectFrom('requests').selectAll().where('id', '=', id).executeTakeFirst());
  if (!request) throw new ApiError('request_lapsed');
  if (detailsOf(call, request).code !== code.replace(/\s/g, '')) throw new ApiError('wrong_code');
  await count(-1);
}

export async function confirm(outside: Call, id: string, code: string, instead?: Wish) {
  await checkCode(outside, id, code);
  return transaction(outside, async (call) => {
    const { db, now, client } = call;
    await lock(db, 'requests');
    const request = await db.selectFrom('requests').selectAll().where('id', '=', id).executeTakeFirst();
    if (!request) throw new ApiError('request_lapsed');
    if (request.confirmedAt) return { start: instant(request.startsAt) };

    const wish = instead ?? { slotId: request.slotId, typeId: request.typeId ?? undefined };
    const { place, endsAt, bufferMinutes, open } = await placeFor(call, wish);
    if (open.filter(({ contactKey }) => contactKey === request.contactKey).length >= openPerContact)
      throw new ApiError('request_pending');
    await spendOrRefuse(call, { name: `holds from ${client.network}`, limit: 4, period: day });
    const expiresAt = Math.min(place.startsAt, now + longestHold);
    await db
      .updateTable('requests')
      .set({ ...place, confirmedAt: now, expiresAt })
      .where('id', '=', id)
      .execute();
    await placeHold(db, { ...place, id, endsAt, bufferMinutes, heldFor: null, insteadOf: null, expiresAt });
    return { start: instant(place.startsAt) };
  });
}
