import { useState } from 'react';
import type { Attachment } from '../../../contract/clinic/attachments.ts';
import { fullName } from '../../../contract/text.ts';
import { api, request } from '../../kit/api/client.ts';
import { saveFile } from '../../kit/api/download.ts';
import { unreachable } from '../../kit/api/http.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { dotted, Row } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { RetractButton } from '../visits/retract-button.tsx';
import { useMessages } from './messages.ts';
import './attachments.css';

/** The page's policy lets in `data:` pictures and no `blob:` ones. */
const dataUrlOf = (content: Blob) =>
  new Promise<string>((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(String(reader.result)), onerror: reject });
    reader.readAsDataURL(content);
  });

function OpenButton({ file: { id, name, type } }: { file: Attachment }) {
  const t = useMessages();
  const [picture, setPicture] = useState<{ content: Blob; url: string }>();
  const isPicture = type.startsWith('image/');
  const label = isPicture ? t.open : t.download;

  async function open() {
    const response = await request('GET /attachments/:id', { params: { id } });
    const content = await response.blob().catch(unreachable);
    if (isPicture) setPicture({ content, url: await dataUrlOf(content) });
    else saveFile(name, content);
  }

  return (
    <>
      <Button size="small" aria-label={`${label}: ${name}`} onPress={open}>
        {label}
      </Button>
      {picture && (
        <Dialog title={name} wide onClose={() => setPicture(undefined)}>
          <img className="attached-picture" src={picture.url} alt={name} />
          <Button onPress={() => saveFile(name, picture.content)}>{t.download}</Button>
        </Dialog>
      )}
    </>
  );
}

export function FileRow({ file }: { file: Attachment }) {
  const t = useMessages();
  const format = useFormat();
  const { id, name, actions, retracted } = file;
  const Name = retracted ? 's' : 'span';
  return (
    <Row
      title={<Name className="file-name">{name}</Name>}
      detail={dotted(fullName(file.author), format.moment(file.addedAt), retracted && t.retracted(retracted.reason))}
    >
      {actions.includes('download') && <OpenButton file={file} />}
      {actions.includes('retract') && (
        <RetractButton
          words={{ title: t.retractTitle(name), text: t.retractText, reason: t.reason }}
          onRetract={(reason) =>
            api('POST /attachments/:id/retract', { params: { id }, body: { reason } }).then(() =>
              notify(t.hasBeenRetracted),
            )
          }
        />
      )}
    </Row>
  );
}
