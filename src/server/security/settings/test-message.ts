import { randomUUID } from 'node:crypto';
import type { Channel } from '../../../contract/channels.ts';
import { userFields } from '../../../contract/security/accounts.ts';
import { spendOrRefuse } from '../../platform/allowances.ts';
import { invalidField } from '../../platform/api-error.ts';
import { hour } from '../../platform/clock.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { languageOf } from '../../platform/mail/locale.ts';
import { oneSegment } from '../../platform/mail/text.ts';
import { codeOf } from '../../platform/operator-error.ts';
import { eventBy, record } from '../audit/record.ts';
import { handOver, textsOfToday } from '../contacts/couriers.ts';
import type { SignedInCall } from '../rules/call.ts';

const words = {
  en: { subject: 'A test message', text: 'This is a test. Messages reach you.' },
  pl: { subject: 'Wiadomość testowa', text: 'To jest test. Wiadomości docierają.' },
};

/** It goes past the outbox, so that the person at the screen learns the outcome. */
export async function sendTestMessage(call: SignedInCall, channel: Channel, address: string) {
  const { config, actor } = call;
  const bySms = channel === 'sms';
  const to = (bySms ? userFields.phone : userFields.email).safeParse(address).data;
  if (!to) throw invalidField('to', bySms ? 'invalid_phone' : 'invalid_email');
  if (!(bySms ? config.CLINIC_SMS_URL : config.CLINIC_SMTP_URL)) return { sent: false, cause: 'not_set' };
  await transaction(call, async (call) => {
    await spendOrRefuse(
      call,
      { name: 'test messages', limit: 10, period: hour },
      ...(bySms ? [textsOfToday(call)] : []),
    );
    await record(call, [eventBy(call, { action: 'message.tested', detail: channel })]);
  });
  const { subject, text } = words[languageOf(call, actor)];
  const message = bySms ? { to, text: oneSegment(config, text) } : { to, subject, text };
  return handOver(config, channel, randomUUID(), message, { inHaste: true }).then(
    () => ({ sent: true }),
    (error: unknown) => ({ sent: false, cause: codeOf(error) }),
  );
}
