import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { spend } from '../../../src/server/platform/allowances.ts';
import { day, hour } from '../../../src/server/platform/clock.ts';
import { transaction } from '../../../src/server/platform/db/transaction.ts';
import { ok } from '../../support/client.ts';
import { deskRole } from '../../support/roles.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({ CLINIC_LANGUAGE: 'en' });

const countMail = async (address, subject) =>
  (await clinic.mail()).filter((mail) => address.test(mail.to[0].address) && subject.test(mail.subject)).length;

async function changeEmail(client, { id }, email) {
  expect(ok(await client.patch(`/users/${id}`, { email })).email).toBe(email);
  await clinic.runJobs('send mail');
}

test('an allowance holds against simultaneous uses, stores no address, and begins again after its period', async () => {
  const allowance = { name: 'to ktos@example.com', limit: 3, period: hour };
  const use = () => transaction(clinic.services, (services) => spend(services, allowance));

  expect((await Promise.all(Array.from({ length: 8 }, use))).filter(Boolean)).toHaveLength(3);
  expect(JSON.stringify(await clinic.db.selectFrom('allowances').selectAll().execute())).not.toContain('ktos');
  clinic.advance(hour);
  expect(await use()).toBe(true);
});

test('a person sends five confirmation links a day, and their address still changes', async () => {
  const member = await clinic.as(memberRole);
  for (let number = 0; number < 7; number++) await changeEmail(member, member, `cudzy${number}@example.com`);

  expect(await countMail(/^cudzy/, /Confirm/)).toBe(5);
  expect((await member.post(`/users/${member.id}/email-link`)).outcome).toBe('429 rate_limited');
  clinic.advance(day);
  expect((await (await member.signIn()).post(`/users/${member.id}/email-link`)).outcome).toBe('202');
});

test('a mailbox gets five confirmation links a day, however its address is written', async () => {
  const desk = await clinic.as(deskRole);
  for (const name of ['obcy', 'OBCY', 'o.bcy', 'ob.cy', 'obcy+1', 'obcy+2', 'obcy+3'])
    await changeEmail(desk, await clinic.person(memberRole), `${name}@obca.example`);

  expect(await countMail(/@obca/, /Confirm/)).toBe(5);
});

test('a mailbox gets ten warnings of a kind and ten reset links an hour, and other warnings still come', async () => {
  const member = await clinic.as(memberRole, { email: 'ofiara@trzecia.example' });
  for (let number = 0; number < 6; number++) {
    for (const tag of ['a', 'b']) await changeEmail(member, member, `ofiara+${tag}${number}@trzecia.example`);
    const asking = () =>
      clinic.visitor({ from: `127.0.0.${number + 2}` }).post('/password-links', { login: member.user.login });
    (await Promise.all([asking(), asking()])).forEach(ok);
    await clinic.runJobs('send mail');
  }
  ok(await (await clinic.as(deskRole)).post(`/users/${member.id}/password-reset`));

  expect(await countMail(/@trzecia/, /address was changed/)).toBe(10);
  expect(await countMail(/@trzecia/, /Set a new password/)).toBe(10);
  expect(await countMail(/@trzecia/, /password was reset/)).toBe(1);
});

test('an account warns twenty addresses a day that it has left them', async () => {
  const member = await clinic.as(memberRole, { email: 'kolejny@czwarta.example' });
  for (let number = 0; number < 22; number++) await changeEmail(member, member, `kolejny${number}@czwarta.example`);

  expect(await countMail(/@czwarta/, /address was changed/)).toBe(20);
});

test('asking for a link to their own address tells nobody how many it has had', async () => {
  const [desk, email] = [await clinic.as(deskRole), 'wspolny@piata.example'];
  const [other, member] = [await clinic.person(memberRole, { email }), await clinic.as(memberRole, { email })];
  for (let number = 0; number < 5; number++) ok(await desk.post(`/users/${other.id}/email-link`));

  expect((await desk.post(`/users/${other.id}/email-link`)).outcome).toBe('429 rate_limited');
  expect((await member.post(`/users/${member.id}/email-link`)).outcome).toBe('202');
});
