import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';
import { memberRole } from '../../src/contract/domain/roles.ts';
import { freePort } from './port.ts';
import { ownClinic } from './vitest.ts';

export const smtpRefusal = (responseCode, words = 'Refused') => Object.assign(new Error(words), { responseCode });

/**
 * A real SMTP server on loopback. It defers as many messages as `deferrals` says.
 * `onRecipient` may return a refusal. So may `onMessage`, and the answer to the message waits for it.
 */
export async function mailServer(port, deferrals = 0, { onRecipient = undefined, onMessage = undefined } = {}) {
  const received = [];
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    allowInsecureAuth: true,
    onAuth: ({ username, password }, _, done) =>
      done(password === 'p@ss' ? null : new Error('Denied'), { user: username }),
    onRcptTo: ({ address }, _, done) => done(onRecipient?.(address)),
    async onData(stream, session, done) {
      const bytes = await buffer(stream).catch(() => undefined);
      if (!bytes) return;
      const message = await PostalMime.parse(bytes);
      if (deferrals-- > 0) return done(smtpRefusal(451, 'Try later'));
      const refusal = await onMessage?.(message);
      if (refusal) return done(refusal);
      const recipients = session.envelope.rcptTo.map(({ address }) => address);
      received.push({ ...message, recipients, hello: session.hostNameAppearsAs });
      done();
    },
  });
  // A sender that is killed breaks its connection.
  server.on('error', (error) => {
    if (!['ECONNRESET', 'EPIPE'].includes(error.code)) throw error;
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((closed) => server.close(closed)));
  return received;
}

export async function clinicWithSmtp(settings = {}) {
  const port = await freePort();
  const clinic = await ownClinic({
    CLINIC_SMTP_URL: `smtp://clinic:p%40ss@127.0.0.1:${port}`,
    CLINIC_MAIL_FROM: 'biuro@clinic.example',
    ...settings,
  });
  return { clinic, port, member: await clinic.as(memberRole, { email: 'odbiorca@example.com' }) };
}
