import { holdsRole } from '../../../contract/roles.ts';
import type { Time } from '../../platform/db/tables.ts';
import { isSigned } from '../../platform/keys/signed-rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { findAccount } from '../../security/accounts/store.ts';
import { type Account, signedAccount } from '../../security/accounts/tables.ts';
import type { Actor } from '../../security/rules/actor.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { awaitsConfirmation } from '../../security/rules/common-rules.ts';

// Rules and messages ask this, so it lies below them. `../guardians/` has the routes.

/** One person acts for a patient. It is never deleted: removing it sets its end. */
export interface Guardianship {
  id: string;
  patientId: string;
  guardianId: string;
  /** The patient, where an adult named their own guardian. */
  byId: string;
  since: Time;
  /** For a child, the 18th birthday. */
  endsAt: Time | null;
  /** The guardian's address at the start, or a later one that they left while the child's account had it. */
  guardianEmail: string | null;
  /** When the next notice of the child's coming of age is due. */
  noticeAt: Time | null;
  signature: string | null;
}

declare module '../../platform/db/tables.ts' {
  interface Tables {
    guardianships: Guardianship;
  }
}

declare module '../../security/rules/actor.ts' {
  interface Actor {
    /** Only in the role of a patient. */
    dependants?: { link: Guardianship; patient: Account; pending: boolean }[];
  }
}

export const signedGuardianship = {
  name: 'guardianships',
  covers: ['id', 'patientId', 'guardianId', 'byId', 'since', 'endsAt'],
  owner: 'patientId',
} as const;

export const isNamed = ({ byId, patientId }: Guardianship) => byId === patientId;

/** Those that hold now. */
export async function guardianships(
  { db, keys, clock }: Platform,
  whose: Partial<Pick<Guardianship, 'patientId' | 'guardianId'>>,
) {
  const links = await db
    .selectFrom('guardianships')
    .selectAll()
    .where((link) => link.and(whose))
    .where((link) => link('endsAt', 'is', null).or('endsAt', '>', clock()))
    .orderBy('since')
    .orderBy('id')
    .execute();
  return links.filter((link) => isSigned(keys, signedGuardianship, link));
}

/** A link makes the patient's account wait for a second person. A wait that began after it is about something else. */
export const isPending = ({ config }: Platform, link: Guardianship, patient: Account) =>
  awaitsConfirmation(config, patient) && (patient.unconfirmedSince ?? 0) <= link.since;

export async function withDependants(call: SignedInCall): Promise<Actor> {
  const { db, keys, actor } = call;
  if (actor.role !== 'patient' || !actor.guardianSince) return actor;
  const dependants = [];
  for (const link of await guardianships(call, { guardianId: actor.id })) {
    const patient = await findAccount(db, link.patientId);
    if (patient?.active && isSigned(keys, signedAccount, patient))
      dependants.push({ link, patient, pending: isPending(call, link, patient) });
  }
  return { ...actor, dependants };
}

export async function guardiansOf(platform: Platform, patientId: string) {
  const guardians = [];
  for (const link of await guardianships(platform, { patientId })) {
    const guardian = await findAccount(platform.db, link.guardianId);
    if (guardian) guardians.push({ link, guardian });
  }
  return guardians;
}

/** Those of them who can act as one now, and so are written to and rung. */
export const actingGuardians = async (platform: Platform, patientId: string) =>
  (await guardiansOf(platform, patientId))
    .map(({ guardian }) => guardian)
    .filter(({ active, roles }) => active && holdsRole(roles, 'patient'));
