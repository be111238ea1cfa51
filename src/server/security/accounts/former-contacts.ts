import { randomUUID } from 'node:crypto';
import { channels } from '../../../contract/channels.ts';
import { spend } from '../../platform/allowances.ts';
import { day, hour } from '../../platform/clock.ts';
import type { Job } from '../../platform/jobs.ts';
import { languageOf } from '../../platform/mail/locale.ts';
import { mailboxOf, queueText } from '../../platform/mail/outbox.ts';
import { internationalNumber, oneSegment, sendsTexts } from '../../platform/mail/text.ts';
import type { Platform } from '../../platform/platform.ts';
import { columnsOf } from './contacts.ts';
import { accessGivenText, type NoticeKind, notify } from './notices.ts';
import type { Account } from './tables.ts';

const memory = 90 * day;
/** The oldest are kept, or the owner's could be pushed out by changing the address again and again. */
const mostPerChannel = 10;

const formerContacts = ({ db, clock }: Platform, userId: string) =>
  db
    .selectFrom('former_contacts')
    .selectAll()
    .where('userId', '=', userId)
    .where('leftAt', '>', clock() - memory)
    .execute();

/** For a change by staff. An address that its owner has left may be one that they no longer trust. */
export async function rememberContacts(platform: Platform, before: Account, after: Account) {
  for (const channel of channels) {
    const address = before[columnsOf[channel].address];
    if (!address || address === after[columnsOf[channel].address]) continue;
    const known = (await formerContacts(platform, before.id)).filter((contact) => contact.channel === channel);
    const same = known.find((contact) => contact.address === address);
    if (same) await platform.db.deleteFrom('former_contacts').where('id', '=', same.id).execute();
    else if (known.length >= mostPerChannel) continue;
    const contact = { id: randomUUID(), userId: before.id, channel, address, leftAt: platform.clock() };
    await platform.db.insertInto('former_contacts').values(contact).execute();
  }
}

export const hasOwnPassword = (account: Account) => account.passwordHash !== null && account.passwordExpiresAt === null;

interface Reach {
  /** Mailboxes that hear of it in other words. */
  except?: (string | null)[];
  /** Leaves out the present phone. */
  onlyFormer?: boolean;
}

/** Tells every mailbox and phone that the account has, or that staff have taken from it, whatever its choice of messages. */
export async function warnEveryContact(
  platform: Platform,
  account: Account,
  kind: NoticeKind,
  { except = [], onlyFormer }: Reach = {},
) {
  const { config } = platform;
  const former = await formerContacts(platform, account.id);
  const addressesFor = (channel: string) =>
    former.flatMap((contact) => (contact.channel === channel ? contact.address : []));

  const told = new Set(except.map((email) => email && mailboxOf(email)));
  for (const email of [account.email, ...addressesFor('email')]) {
    if (!email || told.has(mailboxOf(email))) continue;
    told.add(mailboxOf(email));
    await notify(platform, { ...account, email }, kind);
  }

  if (!sendsTexts(config)) return;
  const text = oneSegment(config, accessGivenText[languageOf(platform, account)]);
  const phones = [...(account.phone && !onlyFormer ? [account.phone] : []), ...addressesFor('sms')];
  for (const [number, to] of new Map(phones.map((phone) => [internationalNumber(config, phone), phone]))) {
    if (await spend(platform, { name: `warnings of ${account.id} to ${number}`, limit: 3, period: day }))
      await queueText(platform, { to, text }, { userId: account.id });
  }
}

export const forgetFormerContacts: Job = {
  name: 'forget former contacts',
  pause: hour,
  run: ({ db, clock }) =>
    db
      .deleteFrom('former_contacts')
      .where('leftAt', '<=', clock() - memory)
      .execute(),
};
