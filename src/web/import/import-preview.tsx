import type { ImportReport } from '../../contract/api/patients.ts';
import { useFormat } from '../i18n/format.ts';
import { useProblems } from '../i18n/problems.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { useMessages } from './messages.ts';

export function ImportFailure({ error }: { error: unknown }) {
  const { explain } = useProblems();
  return <Notice tone="danger">{explain(error)}</Notice>;
}

function Problems({ report: { problems } }: { report: ImportReport }) {
  const t = useMessages();
  return (
    <>
      <Notice tone="warning" title={t.problems(problems.length)}>
        {t.problemsText}
      </Notice>
      <table className="table">
        <thead>
          <tr>
            <th>{t.row}</th>
            <th>{t.column}</th>
            <th>{t.problem}</th>
          </tr>
        </thead>
        <tbody>
          {problems.map(({ row, column, code }) => (
            <tr key={`${row} ${column} ${code}`}>
              <td data-label={t.row}>{row}</td>
              <td data-label={t.column}>{column}</td>
              <td>{code}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

export function ImportPreview({ report, onImport }: { report: ImportReport; onImport(): void }) {
  const t = useMessages();
  const format = useFormat();
  if (report.problems.length > 0) return <Problems report={report} />;
  return (
    <>
      <dl className="figures">
        <div>
          <dt>{t.newPatients}</dt>
          <dd>{format.number(report.created)}</dd>
        </div>
        <div>
          <dt>{t.skipped}</dt>
          <dd>{format.number(report.skipped)}</dd>
        </div>
      </dl>
      {report.created === 0 ? (
        <Notice>{t.nothingNew}</Notice>
      ) : (
        <div className="form-actions">
          <Button variant="primary" autoFocus onPress={onImport}>
            {t.importThem(report.created)}
          </Button>
        </div>
      )}
    </>
  );
}
