import { randomUUID } from 'node:crypto';
import { day } from '../clock.ts';
import type { Config } from '../config/load.ts';
import type { Db } from '../db/tables.ts';
import { tookEffect } from '../db/transaction.ts';
import type { Platform } from '../platform.ts';
import { outboxMessage } from '../tables.ts';

export interface Mail {
  to: string;
  subject: string;
  text: string;
  calendar?: { filename?: string; method: string; content: string };
}

export const senderEmail = (config: Config) => config.CLINIC_MAIL_FROM ?? `no-reply@${config.publicUrl.hostname}`;

export interface Text {
  /** As it was typed. */
  to: string;
  text: string;
}

/** One mailbox, however its address is dressed up with capitals, dots or a `+tag`. */
export const mailboxOf = (email: string) =>
  email.toLowerCase().replace(/^([^@+]*)[^@]*/, (_, name: string) => name.replaceAll('.', ''));

export interface Handling {
  /** Lets `withdrawMessages` find the message, and keeps those of one topic in order. */
  topic?: string;
  /** When the message is no longer worth sending. */
  expiresAt?: number;
  /** The account on which a failure is shown. */
  userId?: string;
  /** Someone is waiting for it at a screen, so it goes first. */
  urgent?: boolean;
  /** It goes to that account's address at the time of sending. A warning must not: a thief changes the address next. */
  follows?: boolean;
  /** It waits out the quiet hours. */
  quiet?: boolean;
}

async function queue({ db, keys, clock }: Platform, channel: 'sms' | null, message: Mail | Text, handling: Handling) {
  const id = randomUUID();
  await db
    .insertInto('outbox')
    .values({
      id,
      channel,
      topic: handling.topic ?? null,
      userId: handling.userId ?? null,
      urgent: handling.urgent ? 1 : null,
      follows: handling.follows ? 1 : null,
      quiet: handling.quiet ? 1 : null,
      message: keys.encrypt(outboxMessage, { id }, JSON.stringify({ ...message, pinned: !handling.follows })),
      attempts: 0,
      dueAt: clock(),
      expiresAt: handling.expiresAt ?? clock() + 7 * day,
    })
    .execute();
}

// Call these two inside the transaction of the change that the message tells of.

export function queueMail(platform: Platform, mail: Mail, handling: Handling = {}) {
  const { config } = platform;
  const signature = [config.CLINIC_NAME, config.CLINIC_ADDRESS, config.CLINIC_PHONE, config.publicUrl.origin];
  const text = `${mail.text}\n\n-- \n${signature.filter(Boolean).join('\n')}\n`;
  return queue(platform, null, { ...mail, text }, handling);
}

export const queueText = (platform: Platform, text: Text, handling: Handling = {}) =>
  queue(platform, 'sms', text, handling);

/** For news that has been overtaken. A message that was held up could otherwise arrive after a newer one. */
export const withdrawDelayedMessages = (db: Db, topic: string) =>
  db
    .deleteFrom('outbox')
    .where('topic', '=', topic)
    .where((row) => row('attempts', '>', 0).or('failure', 'is not', null))
    .execute();

/** Returns whether there were any. */
export const withdrawMessages = (db: Db, topic: string) =>
  tookEffect(db.deleteFrom('outbox').where('topic', '=', topic));
