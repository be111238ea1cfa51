import { isIP } from 'node:net';
import { join } from 'node:path';
import { createTransport } from 'nodemailer';
import { minute, second } from '../clock.ts';
import type { Config } from '../config/load.ts';
import { isLoopback, withoutBrackets } from '../ip-ranges.ts';
import { codeOf } from '../operator-error.ts';
import { replacePrivateFile } from '../private-file.ts';
import { type Mail, senderEmail } from './outbox.ts';
import { Undelivered } from './undelivered.ts';

/**
 * RFC 5321, 4.5.3.2: five minutes for the greeting, and ten for the answer to a message, which is the longest.
 * The time to connect includes the greeting.
 */
const unhurried = { connectionTimeout: 6 * minute, greetingTimeout: 5 * minute, socketTimeout: 10 * minute };
const hasty = { connectionTimeout: 10 * second, greetingTimeout: 10 * second, socketTimeout: 30 * second };

/** Some relays refuse the address that would stand in for a machine's name with no dot. */
function helloName({ hostname }: URL) {
  const host = withoutBrackets(hostname);
  return [host, `[${host}]`, `[IPv6:${host}]`][[0, 4, 6].indexOf(isIP(host))];
}

function smtpServer({ publicUrl }: Config, url: string, timeouts: typeof hasty) {
  const { protocol, hostname, port, username, password } = new URL(url);
  const secure = protocol === 'smtps:';
  // A relay on this machine seldom has a valid certificate, and the message crosses no network.
  const local = !secure && isLoopback(hostname);
  return createTransport({
    ...timeouts,
    name: helloName(publicUrl),
    host: withoutBrackets(hostname),
    port: Number(port || (secure ? 465 : 587)),
    secure,
    ignoreTLS: local,
    requireTLS: !local,
    auth: username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : undefined,
  });
}

/** Postfix and others wait for the recipient before they refuse the sender, or refuse to relay for it. */
const aboutTheSender =
  /^530|^\d{3}[ -]5\.1\.[78]\b|(sender address|client host) rejected|relay(ing)? (access )?(denied|not permitted)|unable to relay/i;

/** Only a 5xx about the recipient or the message is final. One about our own password or address would lose all mail. */
function refuse(error: unknown): never {
  const {
    command = '',
    response = '',
    responseCode = 0,
  } = error as { command?: string; response?: string; responseCode?: number };
  if (!responseCode || !['RCPT TO', 'DATA'].includes(command) || aboutTheSender.test(response))
    throw new Undelivered('server', [codeOf(error), responseCode || ''].join(' ').trim());
  // RFC 5321, 4.5.3.1.10: to a recipient, 552 means what 452 does.
  const isFinal = responseCode >= 500 && !(responseCode === 552 && command === 'RCPT TO');
  throw new Undelivered(isFinal ? 'final' : 'deferred', String(responseCode));
}

/** Connects and signs in, and sends nothing. */
export const tryMailServer = (config: Config, url: string) => smtpServer(config, url, hasty).verify().catch(refuse);

/** RFC 5546 wants the recipient named in a request or a cancellation, and the address is certain only now. */
function withAttendee({ method, content }: NonNullable<Mail['calendar']>, to: string) {
  if (method === 'PUBLISH') return content;
  const line = `ATTENDEE;ROLE=REQ-PARTICIPANT;PARTSTAT=ACCEPTED;RSVP=FALSE:mailto:${to}`.replace(
    /.{74}(?=.)/g,
    '$&\r\n ',
  );
  return content.replaceAll('\r\nEND:VEVENT', (end) => `\r\n${line}${end}`);
}

/** Sends by SMTP, or writes a file. A repeat has the same Message-ID and file name, so it shows only once. */
export async function transmit(
  config: Config,
  id: string,
  { to, subject, text, calendar }: Mail,
  { inHaste = false } = {},
) {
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
        content: withAttendee(calendar, to),
      },
    ],
    disableFileAccess: true,
    disableUrlAccess: true,
  };
  if (config.CLINIC_SMTP_URL) {
    await smtpServer(config, config.CLINIC_SMTP_URL, inHaste ? hasty : unhurried)
      .sendMail(message)
      .catch(refuse);
  } else {
    const written = await createTransport({ streamTransport: true, buffer: true, newline: 'windows' }).sendMail(
      message,
    );
    replacePrivateFile(join(config.dataDir, 'mail', `${id}.eml`), written.message as Buffer);
  }
}
