import { type Channel, channels } from '../../../contract/channels.ts';
import type { TextKind } from '../../../contract/clinic/messages.ts';
import type { Language } from '../../../contract/languages.ts';
import { spend } from '../../platform/allowances.ts';
import { day, hour } from '../../platform/clock.ts';
import { languageOf } from '../../platform/mail/locale.ts';
import { type Handling, type Mail, mailboxOf, queueMail, queueText } from '../../platform/mail/outbox.ts';
import { internationalNumber, oneSegment, sendsTexts } from '../../platform/mail/text.ts';
import type { Platform } from '../../platform/platform.ts';
import { channelsOf } from '../../security/accounts/contacts.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { Account } from '../../security/accounts/tables.ts';
import { actingGuardians } from './guardianships.ts';

// The first name says whom it is about where a family shares a mailbox.
const greetings = {
  en: (name: string, about?: string) => (about ? `Hello ${name},\n\nThis is about ${about}.` : `Hello ${name},`),
  pl: (name: string, about = name) => `Dzień dobry!\n\nDotyczy: ${about}`,
};

const nameOf = ({ firstName, lastName }: Account) => firstName || lastName;

type Delivery = { recipient: Account; patient: Account; channel: Channel; to: string };

type Letter = Pick<Mail, 'subject' | 'calendar'> & { paragraphs: (string | undefined)[] };

export interface News extends Pick<Handling, 'topic' | 'expiresAt'> {
  kind: TextKind;
  /** The patient brought it about, and so could do that again and again at a stranger's address. */
  selfMade?: boolean;
  /** Makes the link for one channel's message, if it has one. */
  link?(channel: Channel, recipientId: string): Promise<string>;
  letter(language: Language, link?: string): Letter;
  /** The ending is left out if it does not fit. */
  text(language: Language, link?: string): [body: string, ending?: string];
}

async function withinLimits(platform: Platform, { id }: Account, channel: Channel, to: string) {
  const recipient =
    channel === 'email'
      ? { name: `news to ${mailboxOf(to)}`, limit: 40, period: day }
      : { name: `news to ${internationalNumber(platform.config, to)}`, limit: 6, period: day };
  const sender = {
    name: `${channel} by ${id}`,
    ...(channel === 'email' ? { limit: 20, period: hour } : { limit: 6, period: day }),
  };
  return (await spend(platform, sender)) && spend(platform, recipient);
}

/** Joining and leaving the waiting list must not send without end. */
const withinOffers = (platform: Platform, { id }: Account, channel: Channel) =>
  spend(platform, { name: `offers by ${channel} to ${id}`, limit: channel === 'sms' ? 6 : 20, period: day });

function addressesFor({ config }: Platform, recipient: Account, kind: TextKind) {
  const wanted = channelsOf(recipient);
  const email = wanted.includes('email') && recipient.email;
  const mailWorks = email && !recipient.emailFailed;
  const texted = sendsTexts(config) && config.CLINIC_SMS_FOR.includes(kind) && !(kind === 'confirmations' && mailWorks);
  return { email, sms: texted && wanted.includes('sms') && recipient.phone };
}

const addressKey = ({ config }: Platform, channel: Channel, to: string) =>
  channel === 'email' ? to.toLowerCase() : internationalNumber(config, to);

async function queueNews(platform: Platform, { recipient, patient, channel, to }: Delivery, news: News) {
  const { kind, topic, expiresAt } = news;
  const language = languageOf(platform, recipient);
  const handling = { topic, expiresAt, userId: recipient.id, follows: true };
  const link = await news.link?.(channel, recipient.id);
  const about = recipient.id === patient.id ? undefined : nameOf(patient);
  if (channel === 'email') {
    const { paragraphs, ...letter } = news.letter(language, link);
    const text = [greetings[language](nameOf(recipient), about), ...paragraphs].filter(Boolean).join('\n\n');
    return queueMail(platform, { ...letter, to, text }, handling);
  }
  const [body, ending] = news.text(language, link);
  const text = oneSegment(platform.config, about ? `${about.slice(0, 12)}: ${body}` : body, ending);
  return queueText(platform, { to, text }, { ...handling, quiet: kind === 'reminders' || kind === 'offers' });
}

/** Tells these people of a patient. An address that they share hears it once. Returns the channels that it takes. */
export async function tell(platform: Platform, recipients: Account[], patient: Account, news: News) {
  const [used, told] = [new Set<Channel>(), new Set<string>()];
  for (const recipient of recipients.filter(({ active }) => active)) {
    const addresses = addressesFor(platform, recipient, news.kind);
    for (const channel of channels) {
      const to = addresses[channel];
      if (!to || told.has(addressKey(platform, channel, to))) continue;
      told.add(addressKey(platform, channel, to));
      if (news.selfMade && !(await withinLimits(platform, recipient, channel, to))) continue;
      if (news.kind === 'offers' && !(await withinOffers(platform, recipient, channel))) continue;
      await queueNews(platform, { recipient, patient, channel, to }, news);
      used.add(channel);
    }
  }
  return channels.filter((channel) => used.has(channel));
}

/** Every message to a patient about their care goes through here, and to their guardians too. */
export async function tellPatient(platform: Platform, patientId: string, news: News) {
  const patient = await findAccount(platform.db, patientId);
  if (!patient?.active) return [];
  // Guardians come first: at an address that they share with the patient, a link must end with their right.
  return tell(platform, [...(await actingGuardians(platform, patientId)), patient], patient, news);
}
