import { type FocusEvent, useEffect, useRef } from 'react';
import type { ImportReport, ImportWarningCode } from '../../../contract/clinic/import.ts';
import { typedDay } from '../../kit/i18n/days.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Figures } from '../../kit/ui/figures.tsx';
import { Badge, Notice } from '../../kit/ui/notice.tsx';
import { Table } from '../../kit/ui/table.tsx';
import { useFindings } from './findings.ts';
import { FindingsTable } from './findings-table.tsx';
import { LeftOut } from './left-out.tsx';
import { useMessages } from './messages.ts';
import { SkipRowForm } from './skip-row-form.tsx';
import type { Choices } from './use-import.ts';

function Columns({
  columns,
  chosen,
  onChange,
}: Pick<ImportReport, 'columns'> & { chosen?: string; onChange(): unknown }) {
  const t = useMessages();
  const { fields } = useFindings();
  const names = { ...fields, ...(chosen?.includes('fullNameLastFirst') && { fullName: fields.fullNameLastFirst }) };
  const recognised = columns.flatMap(({ header, field }) => (field ? [{ header, name: names[field] }] : []));
  const ignored = columns.filter(({ header, field }) => header && !field).map(({ header }) => header);
  return (
    <div className="import-columns">
      <strong>{t.recognised}</strong>
      <ul className="cluster">
        {recognised.map(({ header, name }) => (
          <li key={name}>
            <Badge tone="accent">{header === name ? name : `${header} → ${name}`}</Badge>
          </li>
        ))}
        <li>
          <Button size="small" onPress={onChange}>
            {t.changeColumns}
          </Button>
        </li>
      </ul>
      {ignored.length > 0 && <p className="small muted">{t.ignored(ignored.join(', '))}</p>}
    </div>
  );
}

const previewFields = [
  'firstName',
  'lastName',
  'pesel',
  'birthDate',
  'email',
  'phone',
  'street',
  'city',
  'diedOn',
] as const;

function FirstRows(props: Pick<ImportReport, 'preview'>) {
  const preview = props.preview.map((person) => ({ ...person, ...person.file }));
  const t = useMessages();
  const { fields } = useFindings();
  const shown = previewFields.filter((field) => preview.some((person) => person[field]));
  if (preview.length === 0) return null;
  return (
    <Table caption={t.firstRows} headings={shown.map((field) => fields[field])}>
      {preview.map((person) => (
        <tr key={person.row}>
          {shown.map((field) => (
            <td key={field} data-label={fields[field]}>
              {field === 'birthDate' || field === 'diedOn' ? person[field] && typedDay(person[field]) : person[field]}
            </td>
          ))}
        </tr>
      ))}
    </Table>
  );
}

interface ImportPreviewProps {
  report: ImportReport;
  /** The report is of earlier choices. */
  rechecking?: boolean;
  choices: Choices;
  onChange(choices: Choices): void;
  onChooseColumns(): unknown;
  onImport(): void;
}

/** The warnings about a row that would change something. */
const canBeLeftOut: string[] = [
  'likely_duplicate',
  'one_name',
  'doubtful_phone',
  'filled_in',
] satisfies ImportWarningCode[];

/** When a new report takes away the row whose button had the focus, the button in its place gets it. */
function useKeptFocus() {
  const ref = useRef<HTMLDivElement>(null);
  const last = useRef<{ button: Element; place: number }>(undefined);
  const buttons = () => [...(ref.current?.querySelectorAll<HTMLElement>('td button, [type=submit]') ?? [])];
  useEffect(() => {
    if (!last.current || last.current.button.isConnected || document.activeElement !== document.body) return;
    (buttons()[last.current.place] ?? buttons().at(-1))?.focus({ preventScroll: true });
  });
  function onFocusCapture({ target }: FocusEvent<HTMLElement>) {
    last.current = { button: target, place: buttons().indexOf(target) };
  }
  return { ref, onFocusCapture };
}

export function ImportPreview({
  report,
  rechecking,
  choices,
  onChange,
  onChooseColumns,
  onImport,
}: ImportPreviewProps) {
  const t = useMessages();
  const { created, skipped, filled, problems, problemCount, warnings, warningCount } = report;
  const { skipRows = [], fillIn } = choices;
  const keptFocus = useKeptFocus();
  const skip = (row: number) => onChange({ ...choices, skipRows: [...skipRows.filter((it) => it !== row), row] });
  const missing = skipRows.slice(-1).find((asked) => !rechecking && !report.leftOut.some(({ row }) => row === asked));
  const skipButton = (row: number) => (
    <Button size="small" aria-label={t.skipRow(row)} onPress={() => skip(row)}>
      {t.skip}
    </Button>
  );
  return (
    <div className="import-preview" {...keptFocus}>
      {problemCount > 0 ? (
        <Notice tone="warning" title={t.problemsFound(problemCount)}>
          {t.problemsText}
        </Notice>
      ) : (
        <Figures counts={{ [t.newPatients]: created, [t.skipped]: skipped, ...(fillIn && { [t.toFillIn]: filled }) }} />
      )}
      {report.namesakes > 0 && !fillIn && (
        <Notice tone="warning" title={t.namesakes(report.namesakes)}>
          {t.namesakesText}
        </Notice>
      )}
      {problemCount + created + filled === 0 && <Notice>{t.nothingNew}</Notice>}
      <FindingsTable
        caption={t.problems}
        findings={problems}
        count={problemCount}
        after={({ row }) => skipButton(row)}
      />
      <Columns columns={report.columns} chosen={choices.columns} onChange={onChooseColumns} />
      <FirstRows preview={report.preview} />
      <FindingsTable
        caption={t.warnings}
        findings={warnings}
        count={warningCount}
        after={({ row, code }) => canBeLeftOut.includes(code) && skipButton(row)}
      />
      <LeftOut
        leftOut={report.leftOut}
        onKeep={(kept) => onChange({ ...choices, skipRows: skipRows.filter((row) => row !== kept) })}
      />
      <SkipRowForm missing={missing} onSkip={skip} />
      {created + filled > 0 && (
        <div className="form-actions">
          <Button variant="primary" isPending={rechecking} onPress={onImport}>
            {filled ? t.importAndFill(created, filled) : t.importThem(created)}
          </Button>
        </div>
      )}
    </div>
  );
}
