import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { peselColumns } from '../src/server/clinic/people/pesel.ts';
import { day, hour, minute } from '../src/server/platform/clock.ts';
import { bulkInsert } from '../src/server/platform/db/bulk-insert.ts';
import { batchesOf, transaction } from '../src/server/platform/db/transaction.ts';
import { signed } from '../src/server/platform/keys/signed-rows.ts';
import { indexNames } from '../src/server/security/accounts/search-index.ts';
import { newAccount } from '../src/server/security/accounts/store.ts';
import { signedAccount } from '../src/server/security/accounts/tables.ts';
import { inventDoctor, inventPatient, pick, randomStream } from './population.ts';

// Each doctor has 500 patients' worth of work: 5,000 visits, 16 a day, with the next 60 days half booked.
const patientsPerDoctor = 500;
const slotsPerDay = 16;
const comingSlots = 60 * slotsPerDay;
const pastSlots = 5000 - comingSlots / 2;

async function insert(db, table, rows) {
  for (const batch of batchesOf(rows)) {
    await db.executeQuery(bulkInsert(table, Object.keys(batch[0]), batch.map(Object.values)));
  }
}

async function addAccounts(services, people, passwordHash) {
  const accounts = people.map(({ pesel = null, specialty = null, ...person }) => {
    const id = randomUUID();
    return signed(services.keys, signedAccount, {
      ...newAccount(id, services.clock(), person),
      ...peselColumns(services, id, pesel),
      specialty,
      passwordHash,
    });
  });
  await insert(services.db, 'users', accounts);
  await indexNames(services.db, accounts);
  return accounts.map(({ id }) => id);
}

/** In the order of time and with random ids, so that rows lie as scattered as years of use would leave them. */
async function addVisits({ db, clock }, doctors, patients, random) {
  const tomorrow = Math.ceil(clock() / day) * day;
  for (let index = -pastSlots; index < comingSlots; index++) {
    const days = Math.floor(index / slotsPerDay);
    const startsAt = tomorrow + days * day + 7 * hour + (index - days * slotsPerDay) * 30 * minute;
    const span = { startsAt, endsAt: startsAt + 30 * minute };
    const state = index < 0 || index % 2 ? 'booked' : 'free';
    const slots = doctors.map((doctorId) => ({ ...span, id: randomUUID(), doctorId, origin: 'hand', state }));
    await insert(db, 'slots', slots);
    if (state === 'free') continue;
    const visits = slots.map(({ id: slotId, doctorId }) => ({
      ...span,
      id: randomUUID(),
      reference: slotId.slice(4, 13),
      patientId: pick(patients, random),
      doctorId,
      slotId,
      status: 'booked',
      revision: 0,
      noteVersion: 0,
      remindAt: days > 7 ? startsAt - day : null,
      bookedAt: startsAt - 60 * day,
    }));
    await insert(db, 'visits', visits);
  }
}

/** A clinic of this many patients and ten times as many visits, written straight to the database. */
export async function seed(services, patientCount) {
  const random = randomStream(patientCount);
  const invent = (count, person) => Array.from({ length: count }, (_, number) => person(number, random));
  const passwordHash = await services.hasher.hash(randomUUID(), true);
  await transaction(services, async (services) => {
    if (services.config.dialect === 'sqlite') await sql`pragma cache_size = -2000000`.execute(services.db);
    const add = (people) => addAccounts(services, people, passwordHash);
    await add([{ login: 'reception', firstName: 'Renata', lastName: 'Pokazowa', roles: ['staff'] }]);
    const doctors = await add(invent(patientCount / patientsPerDoctor, inventDoctor));
    const patients = await add(invent(patientCount, inventPatient));
    await addVisits(services, doctors, patients, random);
  });
}
