import { type ImportReport, type ImportWarningCode, reportLimits } from '../../../contract/clinic/import.ts';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { fullName } from '../../../contract/text.ts';
import { type Columns, headerOf } from './columns.ts';
import { detached, refusal } from './file/sheet.ts';
import type { Flaw, ListedPatient, ReadRow } from './patient-list.ts';

type LeftOut = ImportReport['leftOut'][number];

const beginningOf = (text: string) => detached(text.slice(0, 60));

/** A report as it grows. However long the file is, it stays small. */
export class Findings {
  readonly report: ImportReport;

  constructor(columns: Columns) {
    const counts = { created: 0, skipped: 0, filled: 0, namesakes: 0, problemCount: 0, warningCount: 0 };
    this.report = { ...counts, columns, preview: [], problems: [], warnings: [], leftOut: [] };
  }

  show(patient: ListedPatient) {
    if (this.report.preview.length < reportLimits.preview) this.report.preview.push(patient);
  }

  warn(patient: ListedPatient, code: ImportWarningCode, more: Partial<ImportReport['warnings'][number]> = {}) {
    if (this.report.warningCount++ >= reportLimits.findings) return;
    this.report.warnings.push({ row: patient.row, code, name: fullName(patient), ...more });
  }

  refuse({ row }: ReadRow, flaws: Flaw[]) {
    for (const flaw of flaws) {
      if (this.report.problemCount++ >= reportLimits.findings) continue;
      this.report.problems.push({ row, code: flaw.code, ...this.#placeOf(flaw) });
    }
  }

  leaveOut({ row, name }: ReadRow, what: LeftOut['what'], flaws: (Omit<Flaw, 'code'> & Pick<LeftOut, 'code'>)[]) {
    for (const flaw of flaws) {
      const count = this.report.leftOut.push({
        row,
        what,
        name: beginningOf(name),
        code: flaw.code,
        ...this.#placeOf(flaw),
      });
      if (count > clinicLimits.importLeftOut) throw refusal('too_much_left_out');
    }
  }

  #placeOf({ field, value, otherRow }: Omit<Flaw, 'code'>) {
    return { column: field ? headerOf(this.report.columns, field) : '', value: value && beginningOf(value), otherRow };
  }
}
