import type { ImportOptions } from '../../../../contract/clinic/import.ts';
import { refusal } from './sheet.ts';

/** The content decides, as names and media types are often wrong. The parsers are loaded on first use. */
export async function sheetsIn(bytes: Buffer, options: Pick<ImportOptions, 'encoding'>) {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === 'd0cf11e0') throw refusal('old_or_locked_workbook');
  if (/^504b(0304|0506|0708)$/.test(signature)) return (await import('./xlsx.ts')).xlsxSheets(bytes);
  return [await (await import('./csv.ts')).csvSheet(bytes, options)];
}
