import type { ImportReport } from '../../contract/api/patients.ts';
import { typedDay } from '../i18n/days.ts';
import { Button } from '../ui/button.tsx';
import { Figures } from '../ui/figures.tsx';
import { Badge, Notice } from '../ui/notice.tsx';
import { Table } from '../ui/table.tsx';
import { useFindings } from './findings.ts';
import { useMessages } from './messages.ts';

type Finding = Pick<ImportReport['problems' | 'warnings'][number], 'row' | 'code' | 'otherRow'> & {
  column?: string;
  value?: string;
};

function Findings({ caption, findings, count }: { caption: string; findings: Finding[]; count: number }) {
  const t = useMessages();
  const { codes } = useFindings();
  if (count === 0) return null;
  return (
    <Table
      caption={count > findings.length ? `${caption} (${t.firstOf(findings.length, count)})` : caption}
      headings={[t.row, t.content, t.finding]}
    >
      {findings.map(({ row, column, value, code, otherRow }) => (
        <tr key={`${row} ${column} ${code}`}>
          <td data-label={t.row}>{row}</td>
          <td>
            {column && <Badge>{column}</Badge>} {value}
          </td>
          <td>
            {codes[code]} {otherRow && t.seeRow(otherRow)}
          </td>
        </tr>
      ))}
    </Table>
  );
}

function Columns({ columns }: Pick<ImportReport, 'columns'>) {
  const t = useMessages();
  const { fields } = useFindings();
  const recognised = columns.flatMap(({ header, field }) => (field ? [{ header, name: fields[field] }] : []));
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
      </ul>
      {ignored.length > 0 && <p className="small muted">{t.ignored(ignored.join(', '))}</p>}
    </div>
  );
}

const previewFields = ['firstName', 'lastName', 'pesel', 'birthDate', 'email', 'phone'] as const;

function FirstRows({ preview }: Pick<ImportReport, 'preview'>) {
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
              {field === 'birthDate' ? person.birthDate && typedDay(person.birthDate) : person[field]}
            </td>
          ))}
        </tr>
      ))}
    </Table>
  );
}

export function ImportPreview({ report, onImport }: { report: ImportReport; onImport(): void }) {
  const t = useMessages();
  const { created, skipped, problems, problemCount, warnings, warningCount } = report;
  return (
    <>
      {problemCount > 0 ? (
        <Notice tone="warning" title={t.problemsFound(problemCount)}>
          {t.problemsText}
        </Notice>
      ) : (
        <Figures counts={{ [t.newPatients]: created, [t.skipped]: skipped }} />
      )}
      {problemCount === 0 && created === 0 && <Notice>{t.nothingNew}</Notice>}
      <Findings caption={t.problems} findings={problems} count={problemCount} />
      <Columns columns={report.columns} />
      <FirstRows preview={report.preview} />
      <Findings
        caption={t.warnings}
        findings={warnings.map((warning) => ({ ...warning, value: warning.name }))}
        count={warningCount}
      />
      {created > 0 && (
        <div className="form-actions">
          <Button variant="primary" onPress={onImport}>
            {t.importThem(created)}
          </Button>
        </div>
      )}
    </>
  );
}
