import { transaction } from '../../src/server/platform/db/transaction.ts';
import { updateAccount } from '../../src/server/security/accounts/store.ts';
import { ok } from './client.ts';

export const chosenPassword = 'akordeon-latarnia-sowa-4418';

/** Sets columns as a server would, signature and all, and sets off nothing else. */
export const setColumns = (clinic, { id }, columns) =>
  transaction(clinic.services, (services) => updateAccount(services, id, columns));

/** Signs in with an initial password, and replaces it. */
export async function useSlip(clinic, person, { initialPassword }, choices = {}) {
  const client = await clinic.visitor().signIn({ ...person, password: initialPassword }, choices);
  ok(await client.put('/me/password', { currentPassword: initialPassword, newPassword: chosenPassword }));
  return Object.assign(client, { user: { ...person, password: chosenPassword } });
}

/** Has `giver` reset the person's password, and returns a client of whoever used the slip. */
export const resetAndEnter = async (clinic, giver, person, choices = {}) =>
  useSlip(clinic, person, ok(await giver.post(`/users/${person.id}/password-reset`)), choices);

export async function registerAndEnter(clinic, giver, roles, fields = {}) {
  const { user, ...slip } = ok(await giver.post('/users', { firstName: 'Nowa', lastName: 'Osoba', roles, ...fields }));
  return useSlip(clinic, user, slip, { role: roles[0] });
}

/** Sets a password through the newest link in this mailbox, and signs in. */
export async function useLink(clinic, person, email) {
  const tokens = (await clinic.mail(email)).flatMap(({ text }) => /reset-password#(\S+)/.exec(text)?.[1] ?? []);
  ok(await clinic.visitor().post('/password-links/redeem', { token: tokens.at(-1), newPassword: chosenPassword }));
  return clinic.visitor().signIn({ ...person, password: chosenPassword });
}
