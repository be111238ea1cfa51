import { guardianActions } from '../../../contract/clinic/guardians.ts';
import { ApiError } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import { onlyPage } from '../../platform/db/paging.ts';
import { lock } from '../../platform/db/transaction.ts';
import { doubtfulSpans } from '../../security/accounts/handovers.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { actionsOn } from '../../security/rules/rule.ts';
import { type Guardianship, guardianships, guardiansOf, isPending } from '../people/guardianships.ts';
import { onePerson, type SeenAccount } from '../visits/care.ts';
import { confirmAge } from './confirming-age.ts';
import { tellOfGuardianship } from './messages.ts';
import { guardianPolicy, isAgeUnconfirmed } from './policy.ts';
import { addGuardian, endGuardianships } from './store.ts';

const spanOf = ({ since, endsAt }: Guardianship) => ({
  since: instant(since),
  until: endsAt ? instant(endsAt) : undefined,
});

const guardianViews = async (call: SignedInCall, patient: SeenAccount) =>
  (await guardiansOf(call, patient.id)).map(({ link, guardian: { id, firstName, lastName, phone } }) => ({
    id,
    firstName,
    lastName,
    ...spanOf(link),
    pending: isPending(call, link, patient),
    phone: (call.actor.role !== 'patient' && phone) || undefined,
    actions: actionsOn(['remove'], guardianPolicy, call, { ...patient, guardianId: id }),
  }));

/** Whoever reset an adult's password could otherwise sign in as them, and name a friend. */
async function assertInOwnHands({ db, actor, now }: SignedInCall) {
  if ((await doubtfulSpans(db, actor.id)).some(({ until }) => until > now)) throw new ApiError('password_too_new');
}

export const guardianRoutes = [
  route('GET /me/dependants', {
    allow: guardianPolicy.listDependants,
    // It says whom the caller may ask about, and opens nothing.
    audit: null,
    handle: ({ actor: { dependants = [] } }) =>
      onlyPage(
        dependants.map(({ link, pending, patient: { id, firstName, lastName, birthDate } }) => ({
          id,
          firstName,
          lastName,
          birthDate: birthDate ?? undefined,
          ...spanOf(link),
          pending,
        })),
      ),
  }),

  route('GET /users/:id/guardians', {
    ...onePerson,
    allow: guardianPolicy.list,
    audit: 'guardians.read',
    handle: async (call) => ({
      ...onlyPage(await guardianViews(call, call.resource)),
      ageUnconfirmed: isAgeUnconfirmed(call.resource, call),
      actions: actionsOn(guardianActions, guardianPolicy, call, call.resource),
    }),
  }),

  route('POST /users/:id/guardians', {
    ...onePerson,
    async load(call) {
      // The date of birth must not change between the judging and the linking.
      await lock(call.db, call.params.id);
      const patient = await onePerson.load(call);
      return patient && { ...patient, guardian: await findAccount(call.db, call.body.guardianId) };
    },
    allow: guardianPolicy.add,
    audit: 'guardian.added',
    async handle(call) {
      const { guardian, ...patient } = call.resource;
      const whose = { patientId: patient.id, guardianId: call.body.guardianId };
      if (call.actor.id === patient.id) await assertInOwnHands(call);
      if (guardian && !(await guardianships(call, whose)).length) {
        await addGuardian(call, patient, guardian, call.actor.id);
        for (const link of await guardianships(call, whose)) await tellOfGuardianship(call, link, 'added');
      }
      const views = await guardianViews(call, { ...patient, ...(await findAccount(call.db, patient.id)) });
      const added = views.find(({ id }) => id === whose.guardianId);
      if (!added) throw new ApiError('changed_meanwhile');
      return added;
    },
  }),

  route('DELETE /users/:id/guardians/:guardianId', {
    ...onePerson,
    async load(call) {
      const patient = await onePerson.load(call);
      return patient && { ...patient, guardianId: call.params.guardianId };
    },
    allow: guardianPolicy.remove,
    audit: 'guardian.removed',
    async handle(call) {
      const { id, guardianId } = call.resource;
      for (const link of await endGuardianships(call, id, (it) => it.guardianId === guardianId))
        await tellOfGuardianship(call, link, 'removed');
    },
  }),

  route('POST /users/:id/confirm-age', {
    ...onePerson,
    allow: guardianPolicy.confirmAge,
    audit: 'age.confirmed',
    handle: (call) => confirmAge(call, call.resource.id, call.body.birthDate),
  }),
];
