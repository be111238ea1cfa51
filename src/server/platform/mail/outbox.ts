import { randomUUID } from 'node:crypto';
import { day } from '../clock.ts';
import type { Config } from '../config/load.ts';
import type { Db } from '../db/tables.ts';
import type { Platform } from '../platform.ts';
import { outboxMessage } from '../tables.ts';

export interface Mail {
  to: string;
  subject: string;
  text: string;
  calendar?: { filename?: string; method: string; content: string };
}

export const senderEmail = (config: Config) => config.CLINIC_MAIL_FROM ?? `no-reply@${config.publicUrl.hostname}`;

export interface Handling {
  /** Lets `withdrawMail` find the message. */
  topic?: string;
  /** When the message is no longer worth sending. */
  expiresAt?: number;
}

/** Call it inside the transaction of the change that the mail tells of. */
export async function queueMail({ db, keys, clock, config }: Platform, mail: Mail, handling: Handling = {}) {
  const id = randomUUID();
  const signature = [config.CLINIC_NAME, config.CLINIC_ADDRESS, config.CLINIC_PHONE, config.publicUrl.origin];
  const signed = { ...mail, text: `${mail.text}\n\n-- \n${signature.filter(Boolean).join('\n')}\n` };
  await db
    .insertInto('outbox')
    .values({
      id,
      topic: handling.topic ?? null,
      message: keys.encrypt(outboxMessage, { id }, JSON.stringify(signed)),
      attempts: 0,
      dueAt: clock(),
      expiresAt: handling.expiresAt ?? clock() + 7 * day,
    })
    .execute();
}

/** For news that has been overtaken. A message that was delayed could otherwise arrive after a newer one. */
export const withdrawDelayedMail = (db: Db, topic: string) =>
  db.deleteFrom('outbox').where('topic', '=', topic).where('attempts', '>', 0).execute();

export const withdrawMail = (db: Db, topic: string) => db.deleteFrom('outbox').where('topic', '=', topic).execute();
