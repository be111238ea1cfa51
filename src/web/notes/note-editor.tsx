import { CloudAlert, CloudCheck } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Note } from '../../contract/api/notes.ts';
import { limits } from '../../contract/limits.ts';
import { failedWith } from '../api/api-error.ts';
import { api } from '../api/client.ts';
import { useFormat } from '../i18n/format.ts';
import { ConfirmButton } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, type FormValues } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { notify } from '../ui/toast.tsx';
import { type DraftStatus, draftSaverOf, type Typing, unsavedNotes } from './draft-saver.ts';
import { useMessages } from './messages.ts';
import { NoteText } from './note-text.tsx';

function DraftState({ status }: { status: DraftStatus }) {
  const t = useMessages();
  const format = useFormat();
  return (
    <p className="draft-state" data-tone={status.name === 'failed' ? 'danger' : 'neutral'}>
      {status.name === 'saving' && t.draftSaving}
      {status.name === 'saved' && (
        <>
          <CloudCheck /> {t.draftSaved(format.nearMoment(status.at))}
        </>
      )}
      {status.name === 'failed' && (
        <>
          <CloudAlert /> <span role="alert">{t.draftFailed}</span>
        </>
      )}
    </p>
  );
}

interface NoteEditorProps {
  visitId: string;
  start: Typing & { savedAt?: string };
  note?: Note;
  /** With the latest version, if there is one. */
  onClose(note?: Note): void;
}

export function NoteEditor({ visitId, start, onClose, ...props }: NoteEditorProps) {
  const t = useMessages();
  const params = { id: visitId };
  const [saver] = useState(() => draftSaverOf(visitId));
  const [latest, setLatest] = useState(props.note);
  const current = saver.useStatus();
  const status: DraftStatus =
    current.name === 'untouched' && start.savedAt ? { name: 'saved', at: start.savedAt } : current;
  const overtaken = latest && latest.version > start.baseVersion;

  // Text that outlived a session has not reached the server yet.
  useEffect(() => {
    const typing = unsavedNotes.get(visitId);
    if (typing) saver.typed(typing);
  }, [saver, visitId]);

  const typed = (values: FormValues) =>
    saver.typed({ text: values.text('text'), reason: values.optional('reason'), baseVersion: start.baseVersion });

  async function save(values: FormValues) {
    const body = { text: values.text('text'), reason: values.optional('reason'), baseVersion: latest?.version ?? 0 };
    try {
      onClose(await saver.finish(() => api('PUT /visits/:id/note', { params, body })));
      notify(t.saved);
    } catch (error) {
      if (!failedWith(error, 'note_changed')) throw error;
      // The other window's save took the draft with it.
      typed(values);
      setLatest(await api('GET /visits/:id/note', { params }));
    }
  }

  async function discard() {
    await saver.finish(() => api('DELETE /visits/:id/note/draft', { params }));
    onClose(latest);
  }

  return (
    <Form
      submit={latest ? t.saveCorrection : t.save}
      onSubmit={save}
      onEdit={typed}
      actions={
        <>
          {(latest || status.name !== 'untouched') && (
            <ConfirmButton variant="quiet" question={t.discardQuestion} onConfirm={discard}>
              {t.discardQuestion.confirm}
            </ConfirmButton>
          )}
          <DraftState status={status} />
        </>
      }
    >
      {overtaken && (
        <>
          <Notice tone="warning" title={t.conflict}>
            {t.conflictText}
          </Notice>
          <NoteText note={latest} />
        </>
      )}
      <TextField
        name="text"
        label={t.note}
        hint={t.visibleToPatient}
        rows={14}
        defaultValue={start.text}
        autoFocus={props.note !== undefined}
      />
      {latest && (
        <TextField
          name="reason"
          label={t.reason}
          hint={t.reasonHint}
          defaultValue={start.reason}
          maxLength={limits.reasonLength}
        />
      )}
    </Form>
  );
}
