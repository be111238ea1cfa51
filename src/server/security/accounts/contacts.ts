import { type Channel, channels } from '../../../contract/channels.ts';
import type { Config } from '../../platform/config/load.ts';
import type { Db } from '../../platform/db/tables.ts';
import { sendsTexts } from '../../platform/mail/text.ts';
import type { Account } from './tables.ts';

/** The columns of an account that each channel uses. */
export const columnsOf = {
  email: { address: 'email', failed: 'emailFailed' },
  sms: { address: 'phone', failed: 'phoneFailed' },
} as const;

export const channelsOf = (account: Account) =>
  channels.filter((channel) => account.channels?.split(',').includes(channel) ?? true);

export const contactProblemsOf = (account: Account) =>
  Object.values(columnsOf).flatMap(({ address, failed }) => (account[failed] ? address : []));

/** Whether texts go to another number now, or news has stopped going by mail. */
export const divertsNews = (config: Config, before: Account, after: Account) =>
  (sendsTexts(config) && after.phoneKey !== null && after.phoneKey !== before.phoneKey) ||
  (channelsOf(before).includes('email') && !channelsOf(after).includes('email'));

/** What was known of an address is not true of its successor. */
export function afterNewAddresses(before: Account, after: Account): Partial<Account> {
  const sameEmail = before.emailKey === after.emailKey;
  const emailFailed = sameEmail ? before.emailFailed : null;
  const phoneFailed = before.phone === after.phone ? before.phoneFailed : null;
  if (sameEmail && before.phone === after.phone) return {};
  const contactFailedAt = emailFailed || phoneFailed ? before.contactFailedAt : null;
  return { emailVerified: sameEmail ? before.emailVerified : null, emailFailed, phoneFailed, contactFailedAt };
}

/** Notes how a message to this address went, if the account still has it. `failedAt` is null for a success. */
export async function noteDelivery(db: Db, userId: string, channel: Channel, to: string, failedAt: number | null) {
  const { address, failed } = columnsOf[channel];
  const account = db.updateTable('users').where('id', '=', userId).where(address, '=', to);
  if (failedAt) return account.set({ [failed]: 1, contactFailedAt: failedAt }).execute();
  await account.set({ [failed]: null }).execute();
  await account
    .set({ contactFailedAt: null })
    .where('emailFailed', 'is', null)
    .where('phoneFailed', 'is', null)
    .execute();
}
