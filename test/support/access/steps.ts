import { randomUUID } from 'node:crypto';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { totpSecret } from '../../../src/server/security/factors/tables.ts';
import { setColumns } from '../accounts.ts';
import { ok } from '../client.ts';

/** A situation that follows from another by one more step. */
export const followedBy = (situation, step) => async (stage, asker) => {
  const scene = await situation(stage, asker);
  await step(stage, scene.target);
  return scene;
};

/** Mail to one address is limited. */
export const newAddress = () => `${randomUUID()}@example.com`;

/** A new account, which takes over the column of its role. */
export async function account({ clinic }, { column, role, roles }) {
  const target = await clinic.person(roles, { email: newAddress() });
  return { target, subject: target.id, cast: { [column]: await clinic.visitor().signIn(target, { role }) } };
}

export async function addFactors({ clinic }, { id }) {
  const { db, services, now } = clinic;
  const secret = services.keys.encrypt(totpSecret, { id }, 'JBSWY3DPEHPK3PXP');
  await db.insertInto('totp_factors').values({ id, secret, confirmedAt: now(), lastStep: 0 }).execute();
  const key = { credentialId: id, credentialHash: id, publicKey: '', counter: 0, name: 'Phone', addedAt: now() };
  await db
    .insertInto('passkeys')
    .values({ ...key, id, userId: id })
    .execute();
  await setColumns(clinic, { id }, { hasSecondFactor: 1 });
}

export const created = async (answer) => ({ target: ok(await answer) });

/** The situations about one member's credentials, given how that member comes about. */
export const credentialsOf = (member) => ({
  withFactors: followedBy(member, addFactors),
  // The passkey has the id of its owner.
  passkey: async (stage) => ({ ...(await followedBy(member, addFactors)(stage)), subject: undefined }),
  async session(stage) {
    const scene = await member(stage);
    return { ...scene, target: ok(await scene.cast[memberRole].get('/me/sessions')).items[0] };
  },
});
