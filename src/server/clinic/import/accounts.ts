import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Insertable } from 'kysely';
import { fillableFields } from '../../../contract/clinic/import.ts';
import type { FileContent } from '../../../contract/clinic/patient-file.ts';
import { bulkInsert } from '../../platform/db/bulk-insert.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import { lock } from '../../platform/db/transaction.ts';
import { isSigned, signatureOf } from '../../platform/keys/signed-rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { followChangedAccess } from '../../security/accounts/changed-access.ts';
import { newHandover } from '../../security/accounts/handovers.ts';
import { suggestLogin } from '../../security/accounts/register.ts';
import { partsOf } from '../../security/accounts/search-index.ts';
import { columnsFor, newAccount, updateAccount } from '../../security/accounts/store.ts';
import { type Account, signedAccount } from '../../security/accounts/tables.ts';
import { reportForgery } from '../../security/alerts/forgery.ts';
import { entryFor, record } from '../../security/audit/record.ts';
import { voidPasswordLinks } from '../../security/passwords/store.ts';
import { newVersion } from '../patient-file/store.ts';
import { peselColumns } from '../people/pesel.ts';
import type { ImportJob } from './job.ts';
import type { ListedPatient } from './patient-list.ts';
import type { Filling } from './staging.ts';
import { holdersOfPesels, takenLogins } from './store.ts';

// The clinic has gone on working since these rows were checked, and whatever was entered by hand meanwhile wins.

function accountOf(
  platform: Platform,
  { row: _, pesel, diedOn, file, ...fields }: ListedPatient,
  login: string,
  idStart: string,
) {
  const id = idStart + randomUUID().slice(idStart.length);
  return Object.assign(
    newAccount(id, platform.clock(), { ...fields, login, roles: ['patient'] }),
    peselColumns(platform, id, pesel ?? null),
    {
      diedOn: diedOn ?? null,
      active: diedOn ? 0 : 1,
      activeBeforeDeath: diedOn ? 1 : null,
      fileVersion: file ? 1 : null,
    } as const,
  );
}

const firstFile = (platform: Platform, patientId: string, file: FileContent, { actorId }: ImportJob['by']) =>
  newVersion(platform, { patientId, version: 1, authorId: actorId ?? null }, file);

async function accountsFor(platform: Platform, patients: ListedPatient[], by: ImportJob['by']) {
  // Ids that begin alike lie together in every index, so a commit writes far fewer pages.
  const idStart = randomUUID().slice(0, 4);
  const tried = new Set<string>();
  function untriedLogin(patient: ListedPatient, firstAttempt: number) {
    for (let attempt = firstAttempt; ; attempt++) {
      const login = suggestLogin(patient, attempt);
      if (tried.has(login)) continue;
      tried.add(login);
      return login;
    }
  }

  const accounts: ReturnType<typeof accountOf>[] = [];
  const files: Tables['patient_files'][] = [];
  for (let [waiting, round] = [patients, 0]; waiting.length; round++) {
    const offers = waiting.map((patient) => ({ patient, login: untriedLogin(patient, round) }));
    const taken = await takenLogins(
      platform.db,
      offers.map(({ login }) => login),
    );
    waiting = [];
    for (const { patient, login } of offers) {
      if (taken.has(login)) {
        waiting.push(patient);
        continue;
      }
      const account = accountOf(platform, patient, login, idStart);
      accounts.push(account);
      if (patient.file) files.push(firstFile(platform, account.id, patient.file, by));
    }
  }
  return { accounts, files };
}

async function insertAll<Table extends keyof Tables>(db: Db, table: Table, rows: Insertable<Tables[Table]>[]) {
  const columns = Object.keys(rows[0] ?? {}) as (keyof Insertable<Tables[Table]> & string)[];
  const left = rows.map((row) => columns.map((column) => row[column]));
  // Few sizes make few statements, each of which SQLite keeps in memory.
  for (const size of [128, 16, 1]) {
    while (left.length >= size) {
      await db.executeQuery(bulkInsert(table, columns, left.splice(0, size)));
      if (size > 1) await nextTurn();
    }
  }
}

/** Returns how many were registered. */
export async function registerAll(platform: Platform, patients: ListedPatient[], by: ImportJob['by']) {
  const { db, keys, clock, config } = platform;
  const holders = await holdersOfPesels(platform, patients);
  const { accounts, files } = await accountsFor(
    platform,
    patients.filter(({ pesel }) => !holders.has(pesel)),
    by,
  );
  const parts = accounts.flatMap(({ id, searchName }) => partsOf(searchName).map((part) => ({ part, userId: id })));
  const entries = accounts.map(({ id }) =>
    entryFor(keys, { ...by, at: clock(), action: 'account.imported', subjectId: id }),
  );
  // Whoever wrote an address into the list can ask for a link to it.
  const giver = config.CLINIC_SECOND_PERSON && by.actorId;
  const handovers = accounts.flatMap((account) => {
    if (!giver || !account.email) return [];
    account.unconfirmedSince = clock();
    return newHandover(account.id, giver, 'registration', clock(), 'binding');
  });
  for (const account of accounts) account.signature = signatureOf(keys, signedAccount, account);
  await insertAll(db, 'users', accounts);
  await insertAll(db, 'patient_files', files);
  await insertAll(db, 'handovers', handovers);
  await insertAll(db, 'name_parts', parts);
  await insertAll(db, 'audit_entries', entries);
  return accounts.length;
}

const isAsChecked = (account: Account, { roles, searchName, birthDate }: Filling['checked']) =>
  account.roles === roles && account.searchName === searchName && account.birthDate === birthDate;

/** Returns how many accounts were filled in. */
export async function fillInAll(platform: Platform, fillings: Filling[], by: ImportJob['by']) {
  if (fillings.length === 0) return 0;
  const { db, clock } = platform;
  const ids = fillings.map(({ checked }) => checked.id);
  await lock(db, ...ids);
  const accounts = await db.selectFrom('users').selectAll().where('id', 'in', ids).execute();
  const holders = await holdersOfPesels(
    platform,
    fillings.map(({ values }) => values),
  );

  const filled: { subjectId: string; detail: string }[] = [];
  for (const { checked, values } of fillings) {
    const account = accounts.find(({ id }) => id === checked.id);
    if (!account || account.mergedInto || !isAsChecked(account, checked)) continue;
    // It would stop the batch, and with it the whole import, at every try.
    if (!isSigned(platform.keys, signedAccount, account)) {
      await reportForgery(platform, account.id);
      continue;
    }
    // A PESEL that has turned up since, here or on another account, puts the match itself in doubt.
    if (values.pesel && (account.pesel !== null || holders.has(values.pesel))) continue;
    const fields = fillableFields.filter((field) => values[field] && account[field] === null);
    const file = account.fileVersion ? undefined : values.file;
    if (fields.length === 0 && !file) continue;
    if (file) await insertAll(db, 'patient_files', [firstFile(platform, account.id, file, by)]);
    const { pesel, ...contacts } = Object.fromEntries(fields.map((field) => [field, values[field]]));
    const columns = { ...columnsFor(contacts), ...(pesel && peselColumns(platform, account.id, pesel)) };
    const after = await updateAccount(platform, account.id, { ...columns, ...(file && { fileVersion: 1 }) });
    if (fields.includes('email')) await voidPasswordLinks(db, account.id);
    if (by.actorId) await followChangedAccess(platform, account, after, by.actorId);
    filled.push({ subjectId: account.id, detail: [...fields, ...(file ? ['file'] : [])].join(' ') });
  }
  await record(
    platform,
    filled.map((entry) => ({ ...by, ...entry, at: clock(), action: 'account.filled_in' })),
  );
  return filled.length;
}
