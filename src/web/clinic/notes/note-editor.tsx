import { CloudAlert, CloudCheck } from 'lucide-react';
import { type KeyboardEvent, useEffect, useRef, useState } from 'react';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { Draft, Note } from '../../../contract/clinic/notes.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { SelectField, TextField } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { DiagnosisField, type DiagnosisHandle } from '../icd10/diagnosis-field.tsx';
import { isRemote } from '../visits/stage.ts';
import { type DraftStatus, draftSaverOf, type Typing, unsavedNotes } from './draft-saver.ts';
import { both, type Entry, entryOf, forSaving } from './entry.ts';
import { MedicineFields } from './medicine-fields.tsx';
import { useMessages } from './messages.ts';
import { NoteText } from './note-text.tsx';
import { RivalDraft } from './rival-draft.tsx';
import { Starters } from './starters.tsx';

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

/** A saved note is for good, so a stray Enter in a medicine's name must not save one. */
function keepEnterFromSaving({ key, target, nativeEvent }: KeyboardEvent) {
  if (key === 'Enter' && target instanceof HTMLInputElement && target.name.startsWith('medicines.'))
    nativeEvent.preventDefault();
}

export type EditorStart = Typing & Partial<Pick<Draft, 'savedAt' | 'revision'>>;

interface NoteEditorProps {
  visit: Visit;
  start: EditorStart;
  /** The latest saved version, unless that is retracted. */
  note?: Note;
  onEdit(): void;
  /** With the version that it has saved, if it has. */
  onClose(saved?: Note): void;
}

export function NoteEditor({ visit, start, note, onEdit, onClose }: NoteEditorProps) {
  const t = useMessages();
  const visitId = visit.id;
  const params = { id: visitId };
  const [saver] = useState(() => draftSaverOf(visitId));
  const [typing, setTyping] = useState<Typing>(start);
  // A diagnosis or an earlier entry arrives a moment after it was asked for, and typing goes on meanwhile.
  const latest = useRef(typing);
  const [diagnosisField, container] = [useRef<DiagnosisHandle>(null), useRef<HTMLDivElement>(null)];
  const current = saver.useStatus();
  const status: DraftStatus =
    current.name === 'untouched' && start.savedAt ? { name: 'saved', at: start.savedAt } : current;
  const [saving, setSaving] = useState(false);
  const overtaken = note && note.version > start.baseVersion && !saving;

  // Text that outlived a session, or an earlier editor, has not reached the server yet.
  useEffect(() => {
    const unsaved = unsavedNotes.get(visitId);
    if (unsaved) saver.typed(unsaved);
    else saver.shown(start.revision ?? 0);
  }, [saver, visitId, start.revision]);

  function type(changes: Partial<Typing>) {
    const next = { ...latest.current, ...changes };
    latest.current = next;
    setTyping(next);
    saver.typed(next);
    onEdit();
  }

  async function save() {
    await diagnosisField.current?.settle();
    const body = { ...forSaving(latest.current), reason: note && typing.reason, baseVersion: note?.version ?? 0 };
    onEdit();
    setSaving(true);
    try {
      onClose(
        await saver.finish((expectedDraft) =>
          api('PUT /visits/:id/note', { params, body: { ...body, expectedDraft } }),
        ),
      );
      notify(t.saved);
    } catch (error) {
      setSaving(false);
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

  function settle(rival: Draft, entry: Entry) {
    saver.shown(rival.revision);
    type(entryOf(entry));
  }

  function add(entry: Entry) {
    const text = [latest.current.text, entry.text].filter(Boolean).join('\n');
    // How the patient was identified last time says nothing of today.
    type({ ...both(latest.current, entry), text, identity: latest.current.identity });
    container.current?.querySelector('textarea')?.focus();
  }

  function saveOnControlEnter(event: KeyboardEvent) {
    const form = container.current?.closest('form');
    // Keys pressed in a dialog that was opened from here pass through too.
    if (
      event.key !== 'Enter' ||
      !(event.ctrlKey || event.metaKey) ||
      !(event.target instanceof Node && form?.contains(event.target))
    )
      return;
    event.preventDefault();
    event.stopPropagation();
    form.requestSubmit();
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
        <RivalDraft rival={status.rival} mine={typing} onChoose={(entry) => settle(status.rival, entry)} />
      )}
      {!note && start.baseVersion > 0 && <Notice tone="warning">{t.retractedMeanwhile}</Notice>}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys of the fields within */}
      <div
        ref={container}
        className="entry-fields"
        onKeyDownCapture={saveOnControlEnter}
        onKeyDown={keepEnterFromSaving}
      >
        <Starters visit={visit} entry={typing} onAdd={add} />
        <TextField
          name="text"
          label={t.note}
          hint={t.visibleToPatient}
          rows={9}
          isReadOnly={saving}
          value={typing.text}
          onChange={(text) => type({ text })}
          autoFocus={note !== undefined}
        />
        <DiagnosisField
          ref={diagnosisField}
          isReadOnly={saving}
          diagnoses={typing.diagnoses}
          onType={onEdit}
          onAdd={(diagnosis) => type(both(latest.current, entryOf({ diagnoses: [diagnosis] })))}
          onRemove={(place) => type({ diagnoses: typing.diagnoses.toSpliced(place, 1) })}
        />
        <MedicineFields
          isReadOnly={saving}
          medicines={typing.medicines}
          onChange={(medicines) => type({ medicines })}
        />
        <TextField
          name="advice"
          label={t.advice}
          optional
          rows={2}
          maxLength={clinicLimits.adviceLength}
          isReadOnly={saving}
          value={typing.advice}
          onChange={(advice) => type({ advice })}
        />
        {isRemote(visit) && (
          <SelectField
            name="identity"
            label={t.identity}
            value={typing.identity}
            disabled={saving}
            onChange={({ target }) => type({ identity: target.value as Entry['identity'] })}
          >
            {Object.entries(t.identities).map(([value, words]) => (
              <option key={value} value={value}>
                {words}
              </option>
            ))}
          </SelectField>
        )}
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
      </div>
    </Form>
  );
}
