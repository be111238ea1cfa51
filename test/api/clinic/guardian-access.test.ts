import { expect, test } from 'vitest';
import { addGuardian, endGuardianships } from '../../../src/server/clinic/guardians/store.ts';
import { transaction } from '../../../src/server/platform/db/transaction.ts';
import { findAccount } from '../../../src/server/security/accounts/store.ts';
import { matrix } from '../../support/access/matrix.ts';
import { openStage } from '../../support/access/scenes.ts';
import { setColumns } from '../../support/accounts.ts';

// Every row of the matrix in which a stranger gets a 404, tried by a stranger who has become the patient's guardian.

const { clinic, setUp, ask } = await openStage({ settings: { CLINIC_SECOND_PERSON: 'true' } });
const rows = matrix.filter(({ cells }) => cells.patient === 'yes' && cells.otherPatient === '404');

/** Written from the requirements: the account stays its owner's, as do their guardians, their files and their seat on a call. */
const notForGuardians =
  /^(PATCH \/users\/:id$|(POST|DELETE).*guardians|POST \/attachments)|session|:seat|passkey|email-link|verif/;
const onlyBooks = (route, situation) =>
  /calendar$|call(-test)?$|waitlist|series|^POST \/visits$/.test(route) ||
  (/visits\/:id($|\/(cancel|move|.*ics))/.test(route) && !/^(of a past day|finished|noted)$/.test(situation));

async function outcomesOf(afterLinking) {
  const outcomes = [];
  for (const { route, situation } of rows) {
    const scene = await setUp(situation);
    const [guardian, patient] = [await clinic.as('patient'), await findAccount(clinic.db, scene.cast.patient.id)];
    await transaction(clinic.services, async (call) => {
      await endGuardianships(call, patient.id, ({ guardianId }) => guardianId !== scene.second?.id);
      await addGuardian(call, patient, await findAccount(call.db, guardian.id), patient.id);
    });
    await afterLinking(patient, guardian);
    const { status, outcome } = await ask(route, { ...scene, cast: { ...scene.cast, guardian } }, 'guardian');
    await setColumns(clinic, patient, { unconfirmedSince: null });
    outcomes.push({ route, situation, outcome: status < 300 ? 'yes' : outcome });
  }
  return outcomes;
}

test('a guardian does what the patient does, but for managing their account', async () => {
  const outcomes = await outcomesOf(() => {});
  expect(outcomes.length).toBeGreaterThan(40);
  expect(outcomes.filter(({ route, outcome }) => (outcome === 'yes') === notForGuardians.test(route))).toEqual([]);
});

test('until a second person has confirmed the link, a guardian only books, and joins a call', async () => {
  const outcomes = await outcomesOf((patient) => setColumns(clinic, patient, { unconfirmedSince: 1 }));
  expect(
    outcomes.filter(({ route, situation, outcome }) => (outcome === 'yes') !== onlyBooks(route, situation)),
  ).toEqual([]);
});

test('a guardian who has been removed is a stranger again', async () => {
  const remove = (patient, guardian) =>
    transaction(clinic.services, (it) =>
      endGuardianships(it, patient.id, ({ guardianId }) => guardianId === guardian.id),
    );
  expect((await outcomesOf(remove)).filter(({ outcome }) => outcome !== '404 not_found')).toEqual([]);
});
