import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { ok } from '../../support/client.ts';
import { mailNews, queued, textNews } from '../../support/outbox.ts';
import { ownClinic } from '../../support/vitest.ts';

test('the demo shows its messages without a gateway, except links that set a password', async () => {
  const clinic = await ownClinic();
  clinic.services.config.demo = true;
  const [admin, visitor] = [await clinic.as('admin'), clinic.visitor()];
  const family = { email: 'dom@example.com', phone: '500 100 200' };
  const [member] = [await clinic.person(memberRole, family), await clinic.person(memberRole, family)];

  ok(await admin.post(`/users/${member.id}/invitation`));
  for (const login of [member.login, family.email]) ok(await visitor.post('/password-links', { login }));
  await mailNews(clinic, member, 'Letter');
  await textNews(clinic, member, 'Text');
  await clinic.runJobs('send mail', 'send texts');

  expect(await queued(clinic)).toEqual([]);
  expect(ok(await visitor.get('/public/demo-messages')).items).toMatchObject([
    { channel: 'sms', to: family.phone, text: 'Text' },
    { channel: 'email', to: family.email, subject: 'Letter' },
  ]);
});
