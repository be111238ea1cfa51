import { Pencil } from 'lucide-react';
import { useState } from 'react';
import type { Draft, Note } from '../../../contract/clinic/notes.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { RetractButton } from '../visits/retract-button.tsx';
import { draftSaverOf, unsavedNotes } from './draft-saver.ts';
import { entryOf, isBlank } from './entry.ts';
import { useMessages } from './messages.ts';
import { type EditorStart, NoteEditor } from './note-editor.tsx';
import { EntryText, StoredNote, VersionedNote } from './note-text.tsx';

const blank: EditorStart = { ...entryOf(), baseVersion: 0 };

function WritableNote({ visit, ...stored }: { visit: Visit; note?: Note; draft: Draft | null }) {
  const t = useMessages();
  const visitId = visit.id;
  // An editor follows the server until someone types in it. From then on it holds what it started with.
  const [held, setHeld] = useState<EditorStart | undefined>(() => unsavedNotes.get(visitId));
  // What this editor has saved stands even if reading it back fails.
  const [saved, setSaved] = useState<Note>();
  const latest = saved && saved.version > (stored.note?.version ?? 0) ? saved : stored.note;
  const note = latest?.retracted ? undefined : latest;
  const draft = stored.draft && !draftSaverOf(visitId).isFinished(stored.draft) ? stored.draft : undefined;
  // Each opening of the editor starts afresh, even where a discarded draft leaves it in place.
  const [openings, setOpenings] = useState(0);

  function closeEditor(written?: Note) {
    if (written) setSaved(written);
    setHeld(undefined);
    setOpenings((count) => count + 1);
  }

  if (held || draft || !note) {
    const start = held ?? (draft ? { ...draft, ...entryOf({ ...note, ...draft }) } : blank);
    return (
      <Card>
        <NoteEditor
          key={`${openings} ${start.revision}`}
          visit={visit}
          note={note}
          start={start}
          onEdit={() => setHeld(start)}
          onClose={closeEditor}
        />
        {latest?.retracted && (
          <Disclosure summary={t.retractedNote}>
            <VersionedNote visitId={visitId} note={latest} />
          </Disclosure>
        )}
      </Card>
    );
  }

  async function retract(reason: string) {
    const body = { reason, expectedVersion: note?.version };
    await api('POST /visits/:id/note/retract', { params: { id: visitId }, body });
    notify(t.retracted);
  }

  const correct = (
    <>
      <Button size="small" icon={Pencil} onPress={() => setHeld({ ...entryOf(note), baseVersion: note.version })}>
        {t.correct}
      </Button>
      <RetractButton
        words={{
          title: t.retractTitle,
          text: visit.hasFiles ? `${t.retractText} ${t.filesStay}` : t.retractText,
          reason: t.retractReason,
        }}
        onRetract={retract}
      />
    </>
  );
  return (
    <Card title={t.note} actions={correct}>
      <VersionedNote visitId={visitId} note={note} />
    </Card>
  );
}

function LoadedNote({ visit }: { visit: Visit }) {
  const params = { id: visit.id };
  const isWritten = Boolean(visit.hasNote || visit.noteRetracted);
  // A note that appears later must not take the editor off the page while it loads.
  const [hadNote] = useState(isWritten);
  const note = useApi('GET /visits/:id/note', { params }, { enabled: isWritten });
  const draft = useApi('GET /visits/:id/note/draft', { params });
  const editor = () => (
    <Loaded query={draft}>
      {(response) => <WritableNote visit={visit} note={note.data} draft={response.draft} />}
    </Loaded>
  );
  return (
    <div className="stack">
      <Loaded query={{ ...note, data: hadNote ? note.data : null }}>{editor}</Loaded>
    </div>
  );
}

/** What was typed just before reception took the visit away. */
export function Stranded({ visitId }: { visitId: string }) {
  const t = useMessages();
  const [typing, setTyping] = useState(() => unsavedNotes.get(visitId));
  if (!typing || isBlank(typing)) return null;

  async function discard() {
    unsavedNotes.delete(visitId);
    setTyping(undefined);
  }

  const discardButton = (
    <ConfirmButton size="small" question={t.discardQuestion} onConfirm={discard}>
      {t.discardQuestion.confirm}
    </ConfirmButton>
  );
  return (
    <Notice tone="warning" title={t.stranded} action={discardButton}>
      <EntryText entry={typing} />
    </Notice>
  );
}

export function NoteCard({ visit }: { visit: Visit }) {
  const t = useMessages();
  const { user } = useSession();
  if (visit.actions.includes('writeNote')) return <LoadedNote visit={visit} />;
  return (
    <Card title={t.note}>
      {visit.hasNote ? (
        <StoredNote visitId={visit.id} />
      ) : (
        <p className="muted">{visit.status === 'cancelled' || visit.doctor?.id !== user.id ? t.noNote : t.notYet}</p>
      )}
      <Stranded visitId={visit.id} />
    </Card>
  );
}
