import { Paperclip } from 'lucide-react';
import { useRef, useState } from 'react';
import { FileTrigger } from 'react-aria-components';
import { clinicLimits, fileTypes } from '../../../contract/clinic/limits.ts';
import { ApiError, failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useSession } from '../../kit/api/session.ts';
import { createUnsaved } from '../../kit/api/unsaved.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

/** So that the browser asks before the page is left. */
const underWay = createUnsaved<true>();

/** One file after another, so that a refused one stops none of the rest. */
export function AddFiles({ visitId }: { visitId: string }) {
  const t = useMessages();
  const { role } = useSession();
  const { explain } = useProblems();
  const card = useRef<HTMLDivElement>(null);
  const [sending, setSending] = useState<string>();
  const [refused, setRefused] = useState<{ name: string; error: unknown }[]>([]);

  async function send(files: File[]) {
    const [errand, failures] = [crypto.randomUUID(), [] as typeof refused];
    setRefused([]);
    underWay.set(errand, true);
    for (const file of files) {
      const { name } = file;
      setSending(name);
      try {
        if (file.size > clinicLimits.fileBytes) throw new ApiError('too_large');
        const body = new File([file], [...name].slice(0, clinicLimits.fileNameLength).join(''), {
          type: 'application/octet-stream',
        });
        await api('POST /visits/:id/attachments', { params: { id: visitId }, body });
        notify(t.added(name));
      } catch (error) {
        failures.push({ name, error });
      }
    }
    underWay.delete(errand);
    setSending(undefined);
    setRefused(failures);
    // The person may have moved on.
    if (failures.length && !card.current) notify(t.notAdded(failures.map(({ name }) => name).join(', ')), 'danger');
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
          {sending === undefined ? `${t.limits} ${role === 'admin' ? '' : t.whoSees[role]}` : t.sending(sending)}
        </p>
      </div>
    </div>
  );
}
