import { FileSpreadsheet, FileUp, UserCheck } from 'lucide-react';
import { DropZone, FileTrigger } from 'react-aria-components';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { Progress } from '../../../contract/headers.ts';
import { useSession } from '../../kit/api/session.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { Empty, IconTile, Notice } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { useDiscardGuard } from '../../kit/ui/unsaved-forms.ts';
import { ColumnChooser } from './column-chooser.tsx';
import { ImportChoices, ImportFailure } from './import-choices.tsx';
import { ImportPreview } from './import-preview.tsx';
import { LeftOut } from './left-out.tsx';
import { useMessages } from './messages.ts';
import { useImport } from './use-import.ts';
import './import.css';

function ProgressBar({ progress, floating }: { progress?: Progress; floating?: boolean }) {
  const t = useMessages();
  const stage = t.stages[progress?.stage ?? 'sending'];
  return (
    <div className="import-progress" data-floating={floating}>
      <span role="status">{stage}</span>
      <progress aria-label={stage} max={progress?.total} value={progress?.total && progress.done} />
    </div>
  );
}

export default function ImportPage() {
  const t = useMessages();
  const { job, check, commit, outline } = useImport();
  const { role } = useSession();
  const stage = job?.stage;
  const choose = (file?: File) => file && check(file);
  const hasChoices = Object.values(job?.choices ?? {}).some((choice) => String(choice ?? '') !== '');
  const ref = useDiscardGuard<HTMLDivElement>(hasChoices && stage?.name !== 'imported');

  const chooseButton = (
    <FileTrigger acceptedFileTypes={['.csv', '.txt', '.tsv', '.xlsx']} onSelect={(files) => choose(files?.[0])}>
      <Button variant={job ? 'secondary' : 'primary'} isDisabled={stage?.name === 'working'}>
        {job ? t.chooseAnother : t.choose}
      </Button>
    </FileTrigger>
  );

  return (
    <Page title={t.title} lead={t.lead}>
      {job && stage ? (
        <Card>
          <div ref={ref} className="import-file">
            <IconTile icon={FileSpreadsheet} />
            <strong>{job.file.name}</strong>
            {chooseButton}
          </div>
          {stage.name === 'working' && <ProgressBar progress={stage.progress} />}
          {stage.name === 'checked' && stage.rechecking && <ProgressBar progress={stage.progress} floating />}
          {stage.name === 'checked' && stage.outdated && <Notice tone="warning">{t.outdated}</Notice>}
          {stage.name === 'failed' && <ImportFailure error={stage.error} />}
          <ImportChoices job={job} onChange={(choices) => check(job.file, choices)} />
          {stage.name === 'outlined' && (
            <ColumnChooser
              outline={stage.outline}
              chosen={job.choices.columns}
              onHeaderRow={(headerRow) => outline(job, { ...job.choices, headerRow })}
              onDone={(columns) => check(job.file, { ...job.choices, columns, headerRow: stage.outline.headerRow })}
            />
          )}
          {stage.name === 'checked' && (
            <ImportPreview
              report={stage.report}
              rechecking={stage.rechecking}
              choices={job.choices}
              onChange={(choices) => check(job.file, choices)}
              onChooseColumns={() => outline(job, job.choices)}
              onImport={() => commit(job, stage.report)}
            />
          )}
          <div role="status">
            {stage.name === 'checked' && !stage.rechecking && <span className="visually-hidden">{t.previewReady}</span>}
            {stage.name === 'imported' && (
              <Empty
                icon={UserCheck}
                title={
                  stage.report.created || !stage.report.filled
                    ? t.imported(stage.report.created)
                    : t.filledIn(stage.report.filled)
                }
                action={role === 'staff' && <ButtonLink to="/desk">{t.toDesk}</ButtonLink>}
              >
                {stage.report.created > 0 &&
                  `${stage.report.filled ? `${t.filledIn(stage.report.filled)}. ` : ''}${t.importedText}`}
              </Empty>
            )}
          </div>
          {stage.name === 'imported' && <LeftOut leftOut={stage.report.leftOut} />}
        </Card>
      ) : (
        <DropZone
          className="drop-zone"
          aria-label={t.drop}
          onDrop={async ({ items }) => choose(await items.find((item) => item.kind === 'file')?.getFile())}
        >
          <Empty icon={FileUp} title={t.drop} action={chooseButton}>
            {t.formats(clinicLimits.importRows)}
          </Empty>
        </DropZone>
      )}
    </Page>
  );
}
