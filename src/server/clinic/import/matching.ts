import type { ImportProblemCode, ImportReport, ImportWarningCode } from '../../../contract/api/patients.ts';
import { holdsRole } from '../../../contract/roles.ts';
import type { Platform } from '../../platform/platform.ts';
import { phoneKeyOf, searchNameOf } from '../../security/accounts/search-index.ts';
import { inTurns } from './in-turns.ts';
import { headerOf, type ListedPatient, type PatientList, type RowProblem } from './patient-list.ts';
import { holdersOfPesels, type KnownAccount, namesakesOf } from './store.ts';

/** What a row and an account are compared by. It has either a `row` or an `id`. */
interface Traits {
  row?: number;
  id?: string;
  name: string;
  hasPesel: boolean;
  birthDate: string | null;
  email: string | null;
  phoneKey: string | null;
}

const inAnyOrder = (searchName: string) => searchName.split(' ').sort().join(' ');

const traitsOfRow = (patient: ListedPatient): Traits => ({
  row: patient.row,
  name: inAnyOrder(searchNameOf(patient)),
  hasPesel: patient.pesel !== undefined,
  birthDate: patient.birthDate ?? null,
  email: patient.email?.toLowerCase() ?? null,
  phoneKey: patient.phone ? phoneKeyOf(patient.phone) : null,
});

const traitsOfAccount = ({ id, searchName, peselIndex, birthDate, email, phoneKey }: KnownAccount): Traits => ({
  id,
  name: inAnyOrder(searchName),
  hasPesel: peselIndex !== null,
  birthDate,
  email: email?.toLowerCase() ?? null,
  phoneKey,
});

const everything = ({ name, birthDate, email, phoneKey }: Traits) => `${name}|${birthDate}|${email}|${phoneKey}`;

const addsTo = (known: Traits, listed: Traits) =>
  (['name', 'hasPesel', 'birthDate', 'email', 'phoneKey'] as const).some(
    (trait) => listed[trait] && listed[trait] !== known[trait],
  );

/** Finds people where no PESEL settles it, in constant time however many share a name. */
class Directory {
  readonly #people = new Map<string, Traits>();

  add(person: Traits) {
    const { name, birthDate, hasPesel } = person;
    const keys = [name, `${name}|${birthDate}`, ...(hasPesel ? [] : [`${name}|${birthDate}|`, everything(person)])];
    for (const key of keys) if (!this.#people.has(key)) this.#people.set(key, person);
  }

  identicalTo(person: Traits) {
    return person.hasPesel ? undefined : this.#people.get(everything(person));
  }

  /** The same name and date of birth, unless each has a PESEL of their own. */
  bornAs({ name, birthDate, hasPesel }: Traits) {
    return birthDate ? this.#people.get(`${name}|${birthDate}${hasPesel ? '|' : ''}`) : undefined;
  }

  /** The same name, and nothing that tells the two apart. */
  resembling(person: Traits) {
    const { name, birthDate } = person;
    return this.bornAs(person) ?? this.#people.get(birthDate ? `${name}|null` : name);
  }
}

export interface Matches {
  newcomers: ListedPatient[];
  skipped: number;
  problems: RowProblem[];
  /** `accountId` is the registered patient of whom the warning tells something. */
  warnings: (ImportReport['warnings'][number] & { accountId: string | undefined })[];
}

/** Sorts the list into people who are new and people who are not. */
export async function matchPatients(platform: Platform, { columns, patients }: PatientList) {
  const holders = await holdersOfPesels(platform, patients);
  const registered = new Directory();
  const unsettled = patients.filter(({ pesel }) => !pesel || !holders.has(pesel));
  for await (const batch of namesakesOf(platform.db, unsettled)) {
    for (const account of batch) registered.add(traitsOfAccount(account));
  }
  const listed = new Directory();
  const listedByPesel = new Map<string | undefined, Traits>();
  const matches: Matches = { newcomers: [], skipped: 0, problems: [], warnings: [] };

  function match(patient: ListedPatient) {
    const { row, pesel, firstName, lastName } = patient;
    const refuse = (code: ImportProblemCode, other?: Traits) =>
      matches.problems.push({ row, column: headerOf(columns, 'pesel'), code, otherRow: other?.row });
    const warn = (code: ImportWarningCode, other: Traits) =>
      matches.warnings.push({ row, code, name: `${firstName} ${lastName}`, otherRow: other.row, accountId: other.id });

    const traits = traitsOfRow(patient);
    const earlier = listedByPesel.get(pesel) ?? listed.identicalTo(traits);
    if (earlier) {
      if (addsTo(earlier, traits)) return refuse('conflicting_rows', earlier);
      matches.skipped++;
      return warn('repeated_row', earlier);
    }
    const lookalike = registered.resembling(traits) ?? listed.resembling(traits);
    listed.add(traits);
    if (pesel) listedByPesel.set(pesel, traits);

    const holder = pesel ? holders.get(pesel) : undefined;
    // Registering that PESEL by hand would be refused in the same way, and tell just as much.
    if (holder && !holdsRole(holder.roles, 'patient')) return refuse('pesel_taken');
    const known = holder ? traitsOfAccount(holder) : (registered.identicalTo(traits) ?? registered.bornAs(traits));
    if (known) {
      matches.skipped++;
      return addsTo(known, traits) && warn('details_differ', known);
    }
    matches.newcomers.push(patient);
    return lookalike && warn('likely_duplicate', lookalike);
  }

  for await (const batch of inTurns(patients)) batch.forEach(match);
  return matches;
}
