import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { day, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { dump } from '../../support/dump.ts';
import { deskRole } from '../../support/roles.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

const tokensSentTo = async (email) =>
  (await clinic.mail(email)).flatMap(({ text }) => /\/confirm-email#(\S+)/.exec(text)?.[1] ?? []);
const redeem = async (token) => (await clinic.visitor().post('/email-links/redeem', { token })).outcome;
const isVerified = async (reader, { id } = reader) => ok(await reader.get(`/users/${id}`)).emailVerified;

test('a new account gets a link that names nobody, is stored as a hash, works once and signs nobody in', async () => {
  const desk = await clinic.as(deskRole);
  const details = { firstName: 'Ludmiła', lastName: 'Nowa', email: 'pierwszy@example.com', roles: [memberRole] };
  const { user } = ok(await desk.post('/users', details));
  const [token] = await tokensSentTo(user.email);
  expect(user.emailVerified).toBe(false);
  expect((await clinic.mail(user.email))[0].text).not.toMatch(new RegExp(`Ludmiła|Nowa|${user.login}`));
  expect(JSON.stringify(await dump(clinic.db))).not.toContain(token);

  const answer = await clinic.visitor().post('/email-links/redeem', { token });

  expect([answer.outcome, answer.text, answer.headers['set-cookie']]).toEqual(['204', '', undefined]);
  expect([await isVerified(desk, user), await redeem(token)]).toEqual([true, '400 link_invalid']);
});

test('a link dies with its address, and a new address is unverified until its own link is opened', async () => {
  const member = await clinic.as(memberRole);
  const change = async (email) => ok(await member.patch(`/users/${member.id}`, { email })).emailVerified;
  await change('omylka@example.com');
  const [outdated] = await tokensSentTo('omylka@example.com');
  await change('drugi@example.com');
  expect([await redeem(outdated), await isVerified(member)]).toEqual(['400 link_invalid', false]);

  expect(await redeem((await tokensSentTo('drugi@example.com'))[0])).toBe('204');
  expect([await change('Drugi@example.com'), await change('trzeci@example.com')]).toEqual([true, false]);
});

test('a link lasts seven days', async () => {
  const [early, late] = ['wczesny@example.com', 'pozny@example.com'];
  for (const email of [early, late]) {
    const member = await clinic.as(memberRole, { email });
    ok(await member.post(`/users/${member.id}/email-link`));
  }
  const [[first], [second]] = [await tokensSentTo(early), await tokensSentTo(late)];

  clinic.advance(7 * day - 10 * minute);
  expect(await redeem(first)).toBe('204');
  clinic.advance(10 * minute);
  expect(await redeem(second)).toBe('400 link_invalid');
});
