import { Paperclip } from 'lucide-react';
import { useRef, useState } from 'react';
import { FileTrigger } from 'react-aria-components';
import { clinicLimits, fileTypes } from '../../../contract/clinic/limits.ts';
import { ApiError, failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useSession } from '../../kit/api/session.ts';
import { createUnsaved } from '../../kit/api/unsaved.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';
import { watchedFetch } from './watched-fetch.ts';
import './attachments.css';

/** So that the browser asks before the page is left. */
const underWay = createUnsaved<true>();

/** One file after another, so that a refused one stops none of the rest. */
export function AddFiles({ visitId }: { visitId: string }) {
  const t = useMessages();
  const common = useCommon();
  const { role } = useSession();
  const { explain } = useProblems();
  const card = useRef<HTMLDivElement>(null);
  const [sending, setSending] = useState<{ name: string; share: number; stop: AbortController }>();
  const [refused, setRefused] = useState<{ name: string; error: unknown }[]>([]);

  async function send(files: File[]) {
    const [errand, failures] = [crypto.randomUUID(), [] as typeof refused];
    const stop = new AbortController();
    setRefused([]);
    underWay.set(errand, true);
    for (const file of files) {
      const { name } = file;
      const onProgress = (share: number) => setSending({ name, share, stop });
      onProgress(0);
      try {
        if (file.size > clinicLimits.fileBytes) throw new ApiError('too_large');
        const body = new File([file], [...name].slice(0, clinicLimits.fileNameLength).join(''), {
          type: 'application/octet-stream',
        });
        const transport = watchedFetch(stop.signal, onProgress);
        await api('POST /visits/:id/attachments', { params: { id: visitId }, body, transport });
        notify(t.added(name));
      } catch (error) {
        if (stop.signal.aborted) {
          notify(t.stopped(name));
          break;
        }
        failures.push({ name, error });
      }
    }
    underWay.delete(errand);
    setSending(undefined);
    setRefused(failures);
    // The person may have moved on.
    if (failures.length && !card.current) notify(t.notAdded(failures.map(({ name }) => name).join(', ')), 'danger');
  }

  function cancel() {
    sending?.stop.abort();
    card.current?.querySelector('button')?.focus();
  }

  return (
    <div ref={card} className="stack">
      {refused.map(({ name, error }) => (
        <Notice key={name} tone="danger" title={t.notAdded(name)}>
          {failedWith(error, 'too_large') ? t.tooLarge : explain(error)}
        </Notice>
      ))}
      <div className="cluster">
        <FileTrigger acceptedFileTypes={[...fileTypes]} allowsMultiple onSelect={(files) => send([...(files ?? [])])}>
          <Button size="small" icon={Paperclip} isPending={sending !== undefined}>
            {t.add}
          </Button>
        </FileTrigger>
        <p className="small muted" role="status">
          {sending === undefined ? `${t.limits} ${role === 'admin' ? '' : t.whoSees[role]}` : t.sending(sending.name)}
        </p>
      </div>
      {sending && (
        <div className="upload-progress">
          <progress aria-label={t.sending(sending.name)} value={sending.share < 1 ? sending.share : undefined} />
          {/* Once all of it has gone, the server keeps it whatever the page does. */}
          <Button size="small" isPending={sending.share === 1} onPress={cancel}>
            {common.cancel}
          </Button>
        </div>
      )}
    </div>
  );
}
