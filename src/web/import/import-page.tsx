import { FileSpreadsheet, FileUp, UserCheck } from 'lucide-react';
import { useState } from 'react';
import { DropZone, FileTrigger } from 'react-aria-components';
import type { Progress } from '../../contract/headers.ts';
import { limits } from '../../contract/limits.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Empty, IconTile } from '../ui/notice.tsx';
import { Card, Page } from '../ui/page.tsx';
import { ImportFailure, ImportPreview } from './import-preview.tsx';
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
  const [file, setFile] = useState<File>();
  const { state, check, commit } = useImport();

  function choose(chosen?: File) {
    if (!chosen) return;
    setFile(chosen);
    void check(chosen);
  }

  const chooseButton = (
    <FileTrigger acceptedFileTypes={['.csv', '.txt', '.tsv', '.xlsx']} onSelect={(files) => choose(files?.[0])}>
      <Button variant={file ? 'secondary' : 'primary'} isDisabled={state?.name === 'working'}>
        {file ? t.chooseAnother : t.choose}
      </Button>
    </FileTrigger>
  );

  return (
    <Page title={t.title} lead={t.lead} narrow>
      {file && state ? (
        <Card>
          <div className="import-file">
            <IconTile icon={FileSpreadsheet} />
            <strong>{file.name}</strong>
            {chooseButton}
          </div>
          {state.name === 'working' && <ProgressBar progress={state.progress} />}
          {state.name === 'failed' && <ImportFailure error={state.error} />}
          {state.name === 'checked' && <ImportPreview report={state.report} onImport={() => void commit(file)} />}
          <div role="status">
            {state.name === 'imported' && (
              <Empty
                icon={UserCheck}
                title={t.imported(state.report.created)}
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
