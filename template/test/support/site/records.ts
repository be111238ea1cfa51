import { ok } from '../client.ts';
import { addSsoAttempt } from '../rotation.ts';

export const secrets = { ticket: 'An-invented-secret 🔒' };

/**
 * Gives a site invented people, with something in every encrypted column and a sealed trail.
 * For the core's tests of keys and backups, `readBack` has the `member` read one of the `secrets`: `written`.
 */
export async function addRecords(site) {
  const [member, staff] = [await site.as('member', { email: 'ewa@example.com' }), await site.as('staff')];
  await site.ticket(member, secrets.ticket);
  ok(await staff.post(`/users/${member.id}/invitation`));
  const { secret: totpSecret } = ok(await member.post('/me/totp'));
  await addSsoAttempt(site);
  await site.runJobs('seal audit trail');

  async function readBack() {
    const answer = await member.get('/tickets');
    return { ...answer, body: answer.body.items?.[0] };
  }
  return { member, readBack, written: secrets.ticket, totpSecret };
}
