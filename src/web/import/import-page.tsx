import { FileSpreadsheet, FileUp, UserCheck } from 'lucide-react';
import { DropZone, FileTrigger } from 'react-aria-components';
import type { Progress } from '../../contract/headers.ts';
import { limits } from '../../contract/limits.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Empty, IconTile } from '../ui/notice.tsx';
import { Card, Page } from '../ui/page.tsx';
import { ImportChoices, ImportFailure } from './import-choices.tsx';
import { ImportPreview } from './import-preview.tsx';
import { useMessages } from './messages.ts';
import { useImport } from './use-import.ts';
import './import.css';

function ProgressBar({ progress }: { progress?: Progress }) {
  const t = useMessages();
  const stage = t.stages[progress?.stage ?? 'sending'];
  return (
    <div className="import-progress">
      <span role="status">{stage}</span>
      <progress aria-label={stage} max={progress?.total} value={progress?.total && progress.done} />
    </div>
  );
}

export default function ImportPage() {
  const t = useMessages();
  const { job, check, commit } = useImport();
  const stage = job?.stage;
  const choose = (file?: File) => file && check(file);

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
          <div className="import-file">
            <IconTile icon={FileSpreadsheet} />
            <strong>{job.file.name}</strong>
            {chooseButton}
          </div>
          {stage.name === 'working' && <ProgressBar progress={stage.progress} />}
          {stage.name === 'failed' && <ImportFailure error={stage.error} />}
          <ImportChoices job={job} onChange={(choices) => check(job.file, choices)} />
          {stage.name === 'checked' && <ImportPreview report={stage.report} onImport={() => commit(job)} />}
          <div role="status">
            {stage.name === 'checked' && <span className="visually-hidden">{t.previewReady}</span>}
            {stage.name === 'imported' && (
              <Empty
                icon={UserCheck}
                title={t.imported(stage.report.created)}
                action={<ButtonLink to="/desk">{t.toDesk}</ButtonLink>}
              >
                {t.importedText}
              </Empty>
            )}
          </div>
        </Card>
      ) : (
        <DropZone
          className="drop-zone"
          aria-label={t.drop}
          onDrop={async ({ items }) => choose(await items.find((item) => item.kind === 'file')?.getFile())}
        >
          <Empty icon={FileUp} title={t.drop} action={chooseButton}>
            {t.formats(limits.importRows)}
          </Empty>
        </DropZone>
      )}
    </Page>
  );
}
