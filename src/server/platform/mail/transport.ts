import { join } from 'node:path';
import { createTransport } from 'nodemailer';
import { second } from '../clock.ts';
import { type Config, isLoopback } from '../config/load.ts';
import { withoutBrackets } from '../ip-ranges.ts';
import { replacePrivateFile } from '../private-file.ts';
import { type Mail, senderEmail } from './outbox.ts';

function smtpOptions(url: string) {
  const { protocol, hostname, port, username, password } = new URL(url);
  const secure = protocol === 'smtps:';
  // A relay on this machine seldom has a valid certificate, and the message crosses no network.
  const local = !secure && isLoopback(hostname);
  return {
    host: withoutBrackets(hostname),
    port: Number(port || (secure ? 465 : 587)),
    secure,
    ignoreTLS: local,
    requireTLS: !local,
    auth: username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : undefined,
    connectionTimeout: 10 * second,
    greetingTimeout: 10 * second,
    socketTimeout: 20 * second,
  };
}

/** Sends by SMTP, or writes a file. A repeat has the same Message-ID and file name, so it shows only once. */
export async function transmit(config: Config, id: string, { to, subject, text, calendar }: Mail) {
  const message = {
    from: { name: config.CLINIC_NAME, address: senderEmail(config) },
    replyTo: config.CLINIC_EMAIL,
    to: { name: '', address: to },
    messageId: `<${id}@${config.publicUrl.hostname}>`,
    headers: { 'Auto-Submitted': 'auto-generated' },
    subject,
    text,
    attachments: calendar && [
      {
        filename: calendar.filename ?? 'event.ics',
        contentType: `text/calendar; charset=utf-8; method=${calendar.method}`,
        content: calendar.content,
      },
    ],
    disableFileAccess: true,
    disableUrlAccess: true,
  };
  if (config.CLINIC_SMTP_URL) {
    await createTransport(smtpOptions(config.CLINIC_SMTP_URL)).sendMail(message);
  } else {
    const written = await createTransport({ streamTransport: true, buffer: true, newline: 'windows' }).sendMail(
      message,
    );
    replacePrivateFile(join(config.dataDir, 'mail', `${id}.eml`), written.message as Buffer);
  }
}
