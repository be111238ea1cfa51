import type { Channel } from '../../../contract/channels.ts';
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

// The first name says whom it is about where a family shares a mailbox.
const greetings = {
  en: (firstName: string) => `Hello ${firstName},`,
  pl: (firstName: string) => `Dzień dobry!\n\nDotyczy: ${firstName}`,
};

type Letter = Pick<Mail, 'subject' | 'calendar'> & { paragraphs: (string | undefined)[] };

export interface News extends Pick<Handling, 'topic' | 'expiresAt'> {
  kind: TextKind;
  /** The patient brought it about, and so could do that again and again at a stranger's address. */
  selfMade?: boolean;
  /** Makes the link for one channel's message, if it has one. */
  link?(channel: Channel): Promise<string>;
  letter(language: Language, link?: string): Letter;
  /** The ending is left out if it does not fit. */
  text(language: Language, link?: string): [body: string, ending?: string];
}

async function withinLimits(platform: Platform, patient: Account, channel: Channel, to: string) {
  const recipient =
    channel === 'email'
      ? { name: `news to ${mailboxOf(to)}`, limit: 40, period: day }
      : { name: `news to ${internationalNumber(platform.config, to)}`, limit: 6, period: day };
  const sender = {
    name: `${channel} by ${patient.id}`,
    ...(channel === 'email' ? { limit: 20, period: hour } : { limit: 6, period: day }),
  };
  return (await spend(platform, sender)) && spend(platform, recipient);
}

/** Joining and leaving the waiting list must not send without end. */
const withinOffers = (platform: Platform, patient: Account, channel: Channel) =>
  spend(platform, { name: `offers by ${channel} to ${patient.id}`, limit: channel === 'sms' ? 6 : 20, period: day });

function addressesFor({ config }: Platform, patient: Account, kind: TextKind) {
  const wanted = channelsOf(patient);
  const email = wanted.includes('email') && patient.email;
  const mailWorks = email && !patient.emailFailed;
  const texted = sendsTexts(config) && config.CLINIC_SMS_FOR.includes(kind) && !(kind === 'confirmations' && mailWorks);
  return { email, sms: texted && wanted.includes('sms') && patient.phone };
}

/** Every message to a patient about their care goes through here. Returns the channels that it takes. */
export async function tellPatient(platform: Platform, patientId: string, news: News) {
  const patient = await findAccount(platform.db, patientId);
  if (!patient?.active) return [];
  const { kind, topic, expiresAt } = news;
  const language = languageOf(platform, patient);
  const handling = { topic, expiresAt, userId: patientId, follows: true };
  const addresses = addressesFor(platform, patient, kind);
  const used: Channel[] = [];

  for (const channel of ['email', 'sms'] as const) {
    const to = addresses[channel];
    if (!to || (news.selfMade && !(await withinLimits(platform, patient, channel, to)))) continue;
    if (kind === 'offers' && !(await withinOffers(platform, patient, channel))) continue;
    const link = await news.link?.(channel);
    if (channel === 'email') {
      const { paragraphs, ...letter } = news.letter(language, link);
      const text = [greetings[language](patient.firstName || patient.lastName), ...paragraphs]
        .filter(Boolean)
        .join('\n\n');
      await queueMail(platform, { ...letter, to, text }, handling);
    } else {
      const text = oneSegment(platform.config, ...news.text(language, link));
      await queueText(platform, { to, text }, { ...handling, quiet: kind === 'reminders' || kind === 'offers' });
    }
    used.push(channel);
  }
  return used;
}
