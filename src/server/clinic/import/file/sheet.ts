import { type FileCause, fileCauses } from '../../../../contract/clinic/import.ts';
import { clinicLimits } from '../../../../contract/clinic/limits.ts';
import { ApiError } from '../../../platform/api-error.ts';

/** `number` is the one that a spreadsheet shows beside the row. */
export interface Row {
  number: number;
  cells: string[];
}

/** A CSV file, or one sheet of a workbook. */
export interface Sheet {
  /** Reads it from the top, each time that it is called. */
  rows(): AsyncIterable<Row>;
  /** Whether a separator that lacks its quotes can push a row's cells to the right. */
  cellsCanShift: boolean;
  /** Workbooks from old Macs count their dates from 1904. */
  datesFrom1904: boolean;
}

/** Far more than any real row takes. It bounds what a parser holds at a time. */
export const longestRow = 1024 * 1024;

/** Longer than any field may be, so a cell that is cut here is still refused. */
export const longestCell = 1000;

export const widestSheet = clinicLimits.importColumns;
export const spreadsheetRows = 2 ** 20;

/** A copy to keep. A slice of a text would keep the whole text in memory. */
export const detached = (text: string) => Buffer.from(text).toString();

export function refusal(cause: FileCause, { row, hint }: { row?: number; hint?: string } = {}) {
  const detail = `${row ? `Row ${row}: ` : ''}${fileCauses[cause]}${hint ? ` (${hint})` : ''}`;
  const pastLimit = cause.startsWith('too_');
  return new ApiError(pastLimit ? 'too_large' : 'file_unreadable', { cause, row, detail });
}
