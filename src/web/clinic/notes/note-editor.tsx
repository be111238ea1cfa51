import { CloudAlert, CloudCheck } from 'lucide-react';
import { useEffect, useState } from 'react';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { Draft, Note } from '../../../contract/clinic/notes.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { type DraftStatus, draftSaverOf, type Typing, unsavedNotes } from './draft-saver.ts';
import { useMessages } from './messages.ts';
import { NoteText } from './note-text.tsx';
import { RivalDraft } from './rival-draft.tsx';

function DraftState({ status }: { status: DraftStatus }) {
  const t = useMessages();
  const format = useFormat();
  const trouble = status.name === 'failed' ? t.draftFailed : status.name === 'contested' && t.draftContested;
  return (
    <p className="draft-state" data-tone={trouble ? 'danger' : 'neutral'}>
      {status.name === 'saving' && t.draftSaving}
      {status.name === 'saved' && (
        <>
          <CloudCheck /> {t.draftSaved(format.nearMoment(status.at))}
        </>
      )}
      {trouble && (
        <>
          <CloudAlert /> <span role="alert">{trouble}</span>
        </>
      )}
    </p>
  );
}

export type EditorStart = Typing & Partial<Pick<Draft, 'savedAt' | 'revision'>>;

interface NoteEditorProps {
  visitId: string;
  start: EditorStart;
  /** The latest saved version. */
  note?: Note;
  onEdit(): void;
  /** With the version that it has saved, if it has. */
  onClose(saved?: Note): void;
}

export function NoteEditor({ visitId, start, note, onEdit, onClose }: NoteEditorProps) {
  const t = useMessages();
  const params = { id: visitId };
  const [saver] = useState(() => draftSaverOf(visitId));
  const [typing, setTyping] = useState<Typing>(start);
  const current = saver.useStatus();
  const status: DraftStatus =
    current.name === 'untouched' && start.savedAt ? { name: 'saved', at: start.savedAt } : current;
  const [savingAs, setSavingAs] = useState<number>();
  const overtaken = note && note.version > start.baseVersion && note.version !== savingAs;

  // Text that outlived a session, or an earlier editor, has not reached the server yet.
  useEffect(() => {
    const unsaved = unsavedNotes.get(visitId);
    if (unsaved) saver.typed(unsaved);
    else saver.shown(start.revision ?? 0);
  }, [saver, visitId, start.revision]);

  function type(changes: Partial<Typing>) {
    const next = { ...typing, ...changes };
    setTyping(next);
    saver.typed(next);
    onEdit();
  }

  async function save() {
    const body = { text: typing.text, reason: typing.reason, baseVersion: note?.version ?? 0 };
    onEdit();
    setSavingAs(body.baseVersion + 1);
    try {
      onClose(
        await saver.finish((expectedDraft) =>
          api('PUT /visits/:id/note', { params, body: { ...body, expectedDraft } }),
        ),
      );
      notify(t.saved);
    } catch (error) {
      setSavingAs(undefined);
      // The editor shows the other text, and why it stands in the way.
      if (!failedWith(error, 'note_changed', 'draft_changed')) throw error;
      // The other window's save may have taken the draft with it.
      saver.typed(unsavedNotes.get(visitId) ?? typing);
    }
  }

  async function discard() {
    onEdit();
    try {
      await saver.finish((expectedDraft) => api('DELETE /visits/:id/note/draft', { params, query: { expectedDraft } }));
      onClose();
    } catch (error) {
      if (!failedWith(error, 'draft_changed')) throw error;
    }
  }

  function settle(rival: Draft, text: string) {
    saver.shown(rival.revision);
    type({ text });
  }

  return (
    <Form
      submit={note ? t.saveCorrection : t.save}
      onSubmit={save}
      unsaved={false}
      actions={
        <>
          {(note || status.name !== 'untouched') && (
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
          <NoteText note={note} />
        </>
      )}
      {status.name === 'contested' && (
        <RivalDraft rival={status.rival} mine={typing.text} onChoose={(text) => settle(status.rival, text)} />
      )}
      <TextField
        name="text"
        label={t.note}
        hint={t.visibleToPatient}
        rows={14}
        isReadOnly={savingAs !== undefined}
        value={typing.text}
        onChange={(text) => type({ text })}
        autoFocus={note !== undefined}
      />
      {note && (
        <TextField
          name="reason"
          label={t.reason}
          hint={t.reasonHint}
          value={typing.reason ?? ''}
          onChange={(reason) => type({ reason })}
          maxLength={clinicLimits.reasonLength}
        />
      )}
    </Form>
  );
}
