import { expect, test } from 'vitest';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { day } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
const [birthDate, wrongDate] = ['1980-05-17', '1980-05-18'];

let people = 0;
const person = (fields = { birthDate }) =>
  clinic.person(memberRole, { email: `dom${++people}@example.com`, ...fields });

/** The token that `sending` causes to be mailed. */
async function tokenFrom({ email }, sending) {
  const tokens = async () =>
    (await clinic.mail(email)).flatMap(({ text }) => /\/reset-password#(\S+)/.exec(text)?.[1] ?? []);
  const earlier = await tokens();
  ok(await sending());
  return (await tokens()).find((token) => !earlier.includes(token));
}
const invite = (user, body = { askBirthDate: true }) =>
  tokenFrom(user, async () => (await clinic.as('admin')).post(`/users/${user.id}/invitation`, body));
const resetLink = (user) => tokenFrom(user, () => clinic.visitor().post('/password-links', { login: user.login }));
const redeem = (token, birthDate = undefined) =>
  clinic.visitor().post('/password-links/redeem', { token, birthDate, newPassword: 'harfa-borsuk-latarnia-58' });

test('the reader of a mistyped address needs the date of birth, for a reset link too', async () => {
  const user = await person();
  const tokens = [await invite(user), await resetLink(user)];

  for (const token of tokens)
    expect(tally([await redeem(token), await redeem(token, wrongDate)])).toEqual({ '400 birth_date_needed': 2 });

  expect(ok(await redeem(tokens[0], birthDate))).toEqual({ login: user.login });
  expect(ok(await (await clinic.as('admin')).get(`/users/${user.id}`)).emailVerified).toBe(true);
});

test('there are five wrong tries a day, even at once, and a new link brings no more', async () => {
  const user = await person();
  const token = await invite(user);

  const guesses = await Promise.all(Array.from({ length: 7 }, () => redeem(token, wrongDate)));

  expect(tally(guesses)).toEqual({ '400 birth_date_needed': 5, '429 too_many_attempts': 2 });
  expect((await redeem(await resetLink(user), birthDate)).outcome).toBe('429 too_many_attempts');
  clinic.advance(day);
  ok(await redeem(await invite(user), birthDate));
});

test('a right date with a weak password uses up no try', async () => {
  const token = await invite(await person());
  for (let tries = 0; tries < 6; tries++) {
    const answer = await clinic
      .visitor()
      .post('/password-links/redeem', { token, birthDate, newPassword: 'password1234' });
    expect(answer.outcome).toBe('400 password_too_weak');
  }
});

test('without `askBirthDate` only the setting asks, and an account with no date is asked nothing', async () => {
  ok(await redeem(await invite(await person(), {})));

  ok(await (await clinic.as('admin')).patch('/settings', { CLINIC_LINKS_ASK_BIRTH_DATE: 'true' }));

  expect((await redeem(await invite(await person(), {}))).outcome).toBe('400 birth_date_needed');
  ok(await redeem(await invite(await person({}))));
});

test('an address that was typed with `askBirthDate` needs the date though nobody was invited', async () => {
  const admin = await clinic.as('admin');
  const fields = { lastName: 'Nowa', roles: [memberRole], birthDate, askBirthDate: true };
  const registered = ok(await admin.post('/users', { ...fields, email: 'nowa@example.com' })).user;
  const changed = ok(
    await admin.patch(`/users/${(await person()).id}`, { email: 'inna@example.com', askBirthDate: true }),
  );

  for (const user of [registered, changed])
    expect((await redeem(await resetLink(user))).outcome).toBe('400 birth_date_needed');
});
