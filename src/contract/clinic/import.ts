import { z } from 'zod';
import { bringsData, opensRecord, trailOnly } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Day, Flag, upTo } from '../fields.ts';
import { columnChoices, importFields, isCompleteChoice } from './import-columns.ts';
import { clinicLimits } from './limits.ts';
import { FileContent } from './patient-file.ts';

export type ImportField = (typeof importFields)[number];

/** What stops an import, found in one row. */
export const importProblems = {
  required: 'This cell is empty',
  too_big: 'The text is too long',
  invalid: 'This is not a name',
  broken_characters: 'Letters were lost when the file was saved; save the original again as UTF-8',
  ambiguous_name: 'It is unclear where the last name begins; use two columns',
  not_a_patient: 'This looks like a total or a remark, not a patient',
  invalid_pesel: 'The PESEL has a wrong length, check digit or date',
  digits_lost: 'A spreadsheet rounded this number; format the column as text and enter it again',
  invalid_date: 'This is not a date',
  ambiguous_date: 'The day and the month could be either way round; choose the date order',
  two_digit_year: 'The year could be in either century; write all four digits',
  differs_from_pesel: 'The date of birth is not the one in the PESEL',
  in_the_future: 'The date of birth is in the future',
  invalid_email: 'This is not a valid e-mail address, or there are several',
  invalid_phone: 'This is not a valid phone number, or there are several',
  extra_cells: 'The row has more cells than the header; a separator may need quotes',
  conflicting_rows: 'An earlier row has the same person with other details',
  pesel_taken: "This PESEL belongs to an account that is not a patient's; ask an administrator",
} as const;
export type ImportProblemCode = keyof typeof importProblems;

/** What deserves a look and stops nothing. */
export const importWarnings = {
  repeated_row: 'Skipped: it repeats an earlier row',
  details_differ: 'Skipped: the patient is registered with other details, which stay as they are',
  likely_duplicate: 'Added, though a patient or an earlier row has this name and nothing tells the two apart',
  one_name: 'Added with one name only',
  doubtful_phone: 'The phone is saved as it is, though a Polish number has nine digits',
  detail_unreadable:
    'A cell of the address, identity, declarations or date of death could not be read, and is left out',
  death_not_recorded: "Registered already: a date of death is recorded only by hand, on the patient's card",
  filled_in: 'Registered already: empty fields are filled in, and nothing else changes',
  weak_match: 'Neither added nor filled in: it is not certain that this is the registered patient',
  not_yours_to_edit: 'Not filled in: only an administrator can change this account',
} as const;
export type ImportWarningCode = keyof typeof importWarnings;

/** The `cause` of a refused file. Those that begin with `too_` come with `too_large`, the others with `file_unreadable`. */
export const fileCauses = {
  empty: 'The file is empty',
  unknown_format: 'The file is neither CSV nor xlsx; save it as one of them',
  old_or_locked_workbook: 'The workbook is an old .xls or has a password; save it as xlsx without one',
  damaged_workbook: 'The workbook is damaged; save it again',
  several_sheets: 'More than one sheet holds a patient list; save each as a file of its own',
  ambiguous_encoding: 'The file does not show which encoding it is in; choose one, or save it as UTF-8',
  wrong_encoding: 'The text is damaged, or not in the chosen encoding; save it again as UTF-8',
  unclosed_quote: 'A quotation mark is never closed; close or remove it',
  no_header: 'No row names the columns; add headers such as First name and Last name, or say which column is which',
  duplicate_column: 'Two columns hold the same thing; say which column is which',
  no_such_column: 'The file lacks a column or the header row that was chosen',
  too_many_rows: `The file has more than ${clinicLimits.importRows} rows; split it`,
  too_much_left_out: `More than ${clinicLimits.importLeftOut} cells and rows would be left out; correct the file, or leave a whole column out`,
  too_large_unpacked: `The content is over ${clinicLimits.importUnpackedBytes / 2 ** 20} MB, or one row is huge; remove what is not needed`,
} as const;
export type FileCause = keyof typeof fileCauses;

export const importEncodings = ['utf-8', 'windows-1250', 'iso-8859-2', 'windows-1252'] as const;
export const dateOrders = ['day-first', 'month-first'] as const;

export const leaveOutChoices = ['cells', 'rows'] as const;

const commaSeparated = (maxLength: number) =>
  z
    .string()
    .max(maxLength)
    .transform((text) => text.split(',').map((item) => item.trim()));

const ChosenColumns = commaSeparated(1000)
  .pipe(z.array(z.enum([...columnChoices, ''])).max(clinicLimits.importColumns))
  .refine(isCompleteChoice, as('invalid'));

export const ImportOptions = z.strictObject({
  dryRun: Flag.optional(),
  encoding: z.enum(importEncodings).optional().describe('Settles `ambiguous_encoding`'),
  dateOrder: z.enum(dateOrders).optional().describe('Settles `ambiguous_date`'),
  columns: ChosenColumns.optional().describe(
    `What each column holds, from the left, such as \`lastName,firstName,,phone\`: each of ${columnChoices.join(', ')} at most once, or nothing. It needs one full name or a column of names, and settles \`no_header\` and \`duplicate_column\``,
  ),
  headerRow: z.coerce
    .number<number>()
    .int()
    .min(0)
    .optional()
    .describe('The row that names the columns; 0 if none does'),
  leaveOut: z
    .enum(leaveOutChoices)
    .optional()
    .describe('Goes on without each row that has a problem, or where the row can stand, without the bad cell only'),
  skipRows: commaSeparated(4000)
    .pipe(
      z.array(
        z
          .string()
          .regex(/^\d{1,7}$/)
          .transform(Number),
      ),
    )
    .optional()
    .describe('Rows to leave out, such as `7,12`'),
  fillIn: Flag.optional().describe(
    "Fills registered patients' empty PESEL, e-mail, phone and file, by the rule of `PATCH /users/:id`, and skips the `namesakes`",
  ),
  expectedFillDigest: upTo(100)
    .optional()
    .describe("The preview's `fillDigest`; if anything else would be filled in now, nothing is imported"),
});
export type ImportOptions = z.output<typeof ImportOptions>;

/** How many items each list of a report holds at most. */
export const reportLimits = { preview: 10, findings: 200 } as const;

const codeIn = <Code extends string>(texts: Record<Code, string>) => z.enum(Object.keys(texts) as Code[]);
const row = z.number().describe('As a spreadsheet numbers it: from 1, counting titles, the header and empty rows');
const otherRow = z.number().optional().describe('The earlier row that this one is compared with');

const finding = {
  row,
  column: z.string().describe('Its header in the file; empty for a problem of the whole row'),
  code: codeIn(importProblems),
  value: z.string().optional().describe('The beginning of the cell'),
  otherRow,
};
const columnsOf = <const Fields extends readonly string[]>(fields: Fields) =>
  z
    .array(z.object({ header: z.string(), field: z.enum(fields).nullable() }))
    .describe("In the file's order. A column whose `field` is null is not imported");

export const fillableFields = ['pesel', 'email', 'phone'] as const;

export const ImportReport = z
  .object({
    created: z.number().describe('In a dry run, how many the real run would create. Any problem makes it 0'),
    skipped: z.number().describe('Rows of people who are registered already, or who are in the file twice'),
    filled: z.number().describe('Those of the skipped whose empty fields are filled in. Any problem makes it 0'),
    namesakes: z
      .number()
      .describe('Rows that nothing tells apart from a registered namesake: created, or with `fillIn` skipped'),
    fillDigest: z.string().optional().describe('With `fillIn`: stands for what is filled in, and tells nothing of it'),
    columns: columnsOf(importFields),
    preview: z
      .array(
        z.object({
          row,
          firstName: z.string(),
          lastName: z.string(),
          pesel: z.string().optional(),
          birthDate: Day.optional(),
          email: z.string().optional(),
          phone: z.string().optional(),
          diedOn: Day.optional(),
          file: FileContent.optional(),
        }),
      )
      .describe('The first rows that could be read, as they were understood'),
    problemCount: z.number(),
    problems: z.array(z.object(finding)).describe(`The first ${reportLimits.findings}`),
    warningCount: z.number(),
    warnings: z
      .array(
        z.object({
          row,
          code: codeIn(importWarnings),
          name: z.string().describe('As in the file'),
          otherRow,
          column: z.string().optional().describe('With `detail_unreadable`, its header'),
          fields: z
            .array(z.enum([...fillableFields, 'file']))
            .optional()
            .describe(
              'Those that are filled in; with `details_differ`, the only differences, which `fillIn` would fill in',
            ),
        }),
      )
      .describe(`The first ${reportLimits.findings}`),
    leftOut: z
      .array(
        z.object({
          ...finding,
          code: finding.code.or(z.literal('on_request')),
          what: z.enum(['cell', 'row']),
          name: z.string().describe('As in the file'),
        }),
      )
      .describe('Everything that `leaveOut` and `skipRows` keep out'),
  })
  .meta({ id: 'ImportReport' });
export type ImportReport = z.infer<typeof ImportReport>;

export const ImportOutline = z
  .object({
    headerRow: z.number().describe('The row that seems to name the columns; 0 if none does'),
    columns: columnsOf(columnChoices),
    rows: z.array(z.object({ row, cells: z.array(z.string()) })).describe('The first that are not empty'),
  })
  .meta({ id: 'ImportOutline' });
export type ImportOutline = z.infer<typeof ImportOutline>;

const listFile = {
  consumes: ['text/csv', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
  bodyLimit: clinicLimits.importBytes,
} as const;

export const importEndpoints = {
  'POST /patients/import': {
    summary: 'Import a patient list, all or nothing',
    query: ImportOptions,
    ...listFile,
    response: ImportReport,
    errors: ['file_unreadable', 'changed_meanwhile', 'busy', 'recent_sign_in_required'],
  },
  'POST /patients/import/outline': {
    summary: 'See the top of a patient list, to say which column is which',
    query: ImportOptions.pick({ encoding: true, headerRow: true }),
    ...listFile,
    response: ImportOutline,
    errors: ['file_unreadable', 'busy'],
  },
} as const satisfies Endpoints;

export const importAuditActions = {
  'account.imported': bringsData,
  'account.filled_in': opensRecord,
  'patients.import_previewed': trailOnly,
  'patients.imported': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof importEndpoints> {}
  interface AuditActions extends Readonly<typeof importAuditActions> {}
}
