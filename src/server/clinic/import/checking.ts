import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fillableFields } from '../../../contract/clinic/import.ts';
import { ApiError } from '../../platform/api-error.ts';
import { transaction } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Account } from '../../security/accounts/tables.ts';
import { record } from '../../security/audit/record.ts';
import { isDoubtfulPhone } from './cells/numbers.ts';
import { headerOf } from './columns.ts';
import { Findings } from './findings.ts';
import { Fingerprints } from './fingerprints.ts';
import type { ImportJob } from './job.ts';
import { type Match, Matcher } from './matching.ts';
import type { Flaw, ListedPatient, PatientList, ReadRow } from './patient-list.ts';
import type { Changes } from './staging.ts';

const lackedBy = (account: Account, patient: ListedPatient) => [
  ...fillableFields.filter((field) => patient[field] && account[field] === null),
  ...(patient.file && !account.fileVersion ? ['file' as const] : []),
];

/** One pass over a list, which decides what becomes of each row. */
export class Check {
  readonly #platform: Platform;
  readonly #list: PatientList;
  readonly #job: ImportJob;
  readonly #findings: Findings;
  readonly #skipRows: Set<number>;
  readonly #matchedAccounts: Fingerprints;
  readonly #contested: Set<string>;
  readonly #fillings = createHash('sha256');
  #changes: Changes = { newcomers: [], fillings: [] };
  #revealedIds: string[] = [];

  /** `contested` gains the accounts that two different rows claim. Those in it from the start are not filled in. */
  constructor(platform: Platform, list: PatientList, job: ImportJob, contested: Set<string>) {
    this.#platform = platform;
    this.#list = list;
    this.#job = job;
    this.#contested = contested;
    this.#findings = new Findings(list.columns);
    this.#skipRows = new Set(job.options.skipRows);
    this.#matchedAccounts = new Fingerprints(list.total * 2);
  }

  /** Hands over the changes in batches, until a problem shows that none of them will be made. */
  async run(stage: (changes: Changes) => Promise<void>) {
    const { report } = this.#findings;
    const { total } = this.#list;
    const matcher = new Matcher(this.#platform, total);
    let done = 0;
    for await (const rows of this.#list.batches()) {
      const matches = await matcher.match(rows.flatMap((row) => this.#usable(row) ?? []));
      for (const row of rows) this.#settle(row, row.patient && matches.get(row.patient));
      await this.#recordRevealed();
      if (!report.problemCount) await stage(this.#changes);
      this.#changes = { newcomers: [], fillings: [] };
      done += rows.length;
      this.#job.progress({ stage: 'checking', done, total });
      await nextTurn();
    }
    return report.problemCount ? { ...report, created: 0, filled: 0 } : report;
  }

  /** What the run has found to fill in, and where. Unkeyed, it would let those values be guessed: it is never sent. */
  fillingsHash() {
    return `fillings ${this.#fillings.copy().digest('hex')}`;
  }

  #usable({ row, flaws, patient }: ReadRow) {
    if (this.#skipRows.has(row)) return undefined;
    return flaws.length === 0 || this.#job.options.leaveOut === 'cells' ? patient : undefined;
  }

  #reject(row: ReadRow, flaws: Flaw[]) {
    if (this.#job.options.leaveOut) this.#findings.leaveOut(row, 'row', flaws);
    else this.#findings.refuse(row, flaws);
  }

  #settle(row: ReadRow, match: Match | undefined) {
    const [findings, { patient, flaws }] = [this.#findings, row];
    if (this.#skipRows.has(row.row)) return findings.leaveOut(row, 'row', [{ code: 'on_request' }]);
    if (!patient || !match) return this.#reject(row, flaws);
    findings.show(patient);
    if (match.is === 'conflicting') {
      if (match.account && this.#job.options.fillIn) this.#contested.add(match.account.id);
      return this.#reject(row, [...flaws, { field: 'pesel', code: 'conflicting_rows', otherRow: match.otherRow }]);
    }
    // Registering that PESEL by hand would be refused in the same way, and tell just as much.
    if (match.is === 'not_a_patient') return this.#reject(row, [...flaws, { field: 'pesel', code: 'pesel_taken' }]);
    findings.leaveOut(row, 'cell', flaws);
    for (const field of row.unreadable ?? [])
      findings.warn(patient, 'detail_unreadable', { column: headerOf(this.#list.columns, field) });
    if (match.is === 'new') return this.#add(patient, match);
    findings.report.skipped++;
    if (match.is !== 'registered') return findings.warn(patient, 'repeated_row', { otherRow: match.otherRow });

    const { account } = match;
    this.#reveal(account);
    if (patient.diedOn && !account.diedOn) findings.warn(patient, 'death_not_recorded');
    const isFirstClaim = this.#matchedAccounts.add(`claimed ${account.id}`, 1);
    if (!isFirstClaim && this.#job.options.fillIn) this.#contested.add(account.id);
    // A PESEL that could not be read may be someone else's.
    const certain = match.certain && !this.#contested.has(account.id) && !flaws.some(({ field }) => field === 'pesel');
    if (this.#job.options.fillIn && this.#fillIn(patient, account, certain)) return;
    if (!match.differs) return;
    const fields = certain && !match.contradicted ? lackedBy(account, patient) : [];
    findings.warn(patient, 'details_differ', fields.length ? { fields } : {});
  }

  #add(patient: ListedPatient, { likeAccount, likeRow }: Match & { is: 'new' }) {
    const findings = this.#findings;
    if (likeAccount) {
      this.#reveal(likeAccount);
      findings.report.namesakes++;
    }
    // In a list that is sent again with more details, a namesake is more likely the same person than a new one.
    if (likeAccount && this.#job.options.fillIn) {
      findings.report.skipped++;
      return findings.warn(patient, 'weak_match');
    }
    findings.report.created++;
    this.#changes.newcomers.push(patient);
    if (likeAccount || likeRow)
      findings.warn(patient, 'likely_duplicate', { otherRow: likeAccount ? undefined : likeRow });
    if (!patient.firstName || !patient.lastName) findings.warn(patient, 'one_name');
    this.#checkPhone(patient);
  }

  #checkPhone(patient: ListedPatient) {
    if (patient.phone && isDoubtfulPhone(patient.phone, this.#platform.config.CLINIC_COUNTRY))
      this.#findings.warn(patient, 'doubtful_phone');
  }

  /** Returns whether the row has anything that the account lacks. */
  #fillIn(patient: ListedPatient, account: Account, certain: boolean) {
    const fields = lackedBy(account, patient);
    if (fields.length === 0) return false;
    const values = Object.fromEntries(fields.map((field) => [field, patient[field]]));
    const refusal = certain ? this.#job.refusalToEdit(account, values) : undefined;
    if (refusal === 'recent_sign_in_required' && !this.#job.options.dryRun) throw new ApiError(refusal);

    if (!certain) this.#findings.warn(patient, 'weak_match');
    else if (refusal && refusal !== 'recent_sign_in_required') this.#findings.warn(patient, 'not_yours_to_edit');
    else {
      const { id, roles, searchName, birthDate } = account;
      this.#changes.fillings.push({ checked: { id, roles, searchName, birthDate }, values });
      this.#fillings.update(JSON.stringify([id, values]));
      this.#findings.report.filled++;
      this.#findings.warn(patient, 'filled_in', { fields });
      if (fields.includes('phone')) this.#checkPhone(patient);
    }
    return true;
  }

  /** Even a count tells that someone is a patient here, as a search would. */
  #reveal({ id }: Account) {
    if (this.#matchedAccounts.add(id, 1)) this.#revealedIds.push(id);
  }

  async #recordRevealed() {
    const event = { ...this.#job.by, at: this.#platform.clock(), action: 'account.listed' as const };
    const events = this.#revealedIds.splice(0).map((subjectId) => ({ ...event, subjectId }));
    if (events.length) await transaction(this.#platform, (platform) => record(platform, events));
  }
}
