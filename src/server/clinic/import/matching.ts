import { holdsRole } from '../../../contract/roles.ts';
import type { Platform } from '../../platform/platform.ts';
import { formerNamesOf } from '../../security/accounts/names.ts';
import type { Account } from '../../security/accounts/tables.ts';
import { Fingerprints } from './fingerprints.ts';
import type { ListedPatient } from './patient-list.ts';
import { holdersOfPesels, namesakesOf } from './store.ts';
import {
  addsTo,
  contradicts,
  filedUnder,
  inAnyOrder,
  soughtUnder,
  type Traits,
  traitsOfAccount,
  traitsOfRow,
} from './traits.ts';

/** Who a row is. `certain`: enough agrees to write to the account, and not only to skip the row. */
export type Match =
  | { is: 'repeated' | 'conflicting'; otherRow: number; account: Account | undefined }
  | { is: 'not_a_patient' }
  | { is: 'registered'; account: Account; differs: boolean; contradicted: boolean; certain: boolean }
  | { is: 'new'; likeAccount: Account | undefined; likeRow: number | undefined };

interface Known {
  account: Account;
  traits: Traits;
  /** Another account is filed under the same key. */
  hasTwin?: boolean;
}

/** Asks the clinic about these people, and keeps only the answers that one of them needs. */
async function lookUp(platform: Platform, people: { patient: ListedPatient; traits: Traits }[]) {
  const { db } = platform;
  const holders = await holdersOfPesels(
    platform,
    people.map(({ patient }) => patient),
  );
  const formerNames = await formerNamesOf(
    db,
    [...holders.values()].map(({ id }) => id),
  );
  const unsettled = people.filter(({ patient }) => !holders.has(patient.pesel));
  const sought = new Set(unsettled.flatMap(({ traits }) => Object.values(soughtUnder(traits)).filter(Boolean)));
  const filed = new Map<string, Known>();
  for await (const page of namesakesOf(
    db,
    unsettled.map(({ patient }) => patient),
  )) {
    for (const { account, searchName } of page) {
      const traits = traitsOfAccount(account, searchName);
      for (const key of filedUnder(traits).filter((key) => sought.has(key))) {
        const first = filed.get(key);
        if (first) first.hasTwin ||= first.account.id !== account.id;
        else filed.set(key, { account, traits });
      }
    }
  }

  function holderOf(pesel: string | undefined, name: string): Known | undefined {
    const account = holders.get(pesel);
    if (!account) return undefined;
    const asListed = formerNames(account.id).find(({ searchName }) => inAnyOrder(searchName) === name) ?? account;
    return { account, traits: traitsOfAccount(account, asListed.searchName) };
  }
  return { holderOf, filed };
}

const keysPerRow = 6;

/** Sorts a list, a batch at a time, into people who are new and people who are not. */
export class Matcher {
  readonly #platform: Platform;
  readonly #earlierRows: Fingerprints;

  constructor(platform: Platform, rows: number) {
    this.#platform = platform;
    this.#earlierRows = new Fingerprints(rows * keysPerRow);
  }

  async match(patients: ListedPatient[]) {
    const people = patients.map((patient) => ({ patient, traits: traitsOfRow(patient) }));
    const clinic = await lookUp(this.#platform, people);
    return new Map(people.map(({ patient, traits }) => [patient, this.#matchOne(patient, traits, clinic)]));
  }

  #matchOne({ row, pesel }: ListedPatient, traits: Traits, clinic: Awaited<ReturnType<typeof lookUp>>): Match {
    const rowUnder = (key: string) => (key ? this.#earlierRows.get(key) : undefined);
    const { identical, bornAs, resembling } = soughtUnder(traits);
    const details = pesel ? [`=${traits.name}`, traits.email, traits.phoneKey].filter(Boolean) : [];
    const detailKeys = details.map((detail) => `#${pesel}|${detail}`);
    const otherRow = rowUnder(pesel ? `#${pesel}` : identical);
    const holder = clinic.holderOf(pesel, traits.name);
    const known = holder ?? clinic.filed.get(identical) ?? clinic.filed.get(bornAs);
    if (otherRow) {
      return { is: detailKeys.every(rowUnder) ? 'repeated' : 'conflicting', otherRow, account: known?.account };
    }

    const likeRow = rowUnder(bornAs) ?? rowUnder(resembling);
    for (const key of [...filedUnder(traits), ...(pesel ? [`#${pesel}`] : []), ...detailKeys]) {
      if (key) this.#earlierRows.add(key, row);
    }

    if (holder && !holdsRole(holder.account.roles, 'patient')) return { is: 'not_a_patient' };
    if (!known) return { is: 'new', likeAccount: clinic.filed.get(resembling)?.account, likeRow };
    // A former name may be a slip that was corrected, and belong to a twin.
    const byFormerName = !holder && inAnyOrder(known.account.searchName) !== traits.name;
    const contradicted = contradicts(known.traits, traits);
    const alone = !byFormerName && !known.hasTwin && !contradicted;
    const certain = holder ? known.traits.name === traits.name : alone;
    const differs = byFormerName || addsTo(known.traits, traits);
    return { is: 'registered', account: known.account, differs, contradicted, certain };
  }
}
