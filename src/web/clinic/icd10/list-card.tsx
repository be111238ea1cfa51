import { useState } from 'react';
import { FileTrigger } from 'react-aria-components';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { ApiError, failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export function ListCard() {
  const t = useMessages();
  const format = useFormat();
  const { explain } = useProblems();
  const list = useApi('GET /icd10').data;
  const [state, setState] = useState<{ sending?: true; failure?: unknown }>({});

  async function upload(file?: File) {
    if (!file) return;
    setState({ sending: true });
    try {
      if (file.size > clinicLimits.importBytes) throw new ApiError('too_large');
      const { codes, skipped } = await api('POST /icd10/import', {
        body: new Blob([file], { type: 'application/octet-stream' }),
      });
      notify(t.imported(codes, skipped));
      setState({});
    } catch (failure) {
      setState({ failure });
    }
  }

  const causes: Partial<Record<string, string>> = t.causes;
  const { failure } = state;
  const button = (
    <FileTrigger acceptedFileTypes={['.xml', '.csv', '.xlsx']} onSelect={(files) => upload(files?.[0])}>
      <Button size="small" isPending={state.sending}>
        {list?.codes ? t.replace : t.upload}
      </Button>
    </FileTrigger>
  );
  return (
    <Card
      title={t.list}
      lead={list && (list.importedAt ? t.hasList(list.codes, format.moment(list.importedAt)) : t.noList)}
      actions={button}
    >
      {failure !== undefined && (
        <Notice tone="danger">
          {failedWith(failure, 'file_unreadable')
            ? (causes[failure.details.cause ?? ''] ?? t.saveAgain)
            : explain(failure)}{' '}
          {t.unchanged}
        </Notice>
      )}
    </Card>
  );
}
