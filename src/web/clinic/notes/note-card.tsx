import { Pencil } from 'lucide-react';
import { useState } from 'react';
import type { Draft, Note } from '../../../contract/clinic/notes.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { useApi } from '../../kit/api/queries.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { draftSaverOf, unsavedNotes } from './draft-saver.ts';
import { useMessages } from './messages.ts';
import { type EditorStart, NoteEditor } from './note-editor.tsx';
import { StoredNote, VersionedNote } from './note-text.tsx';

const blank: EditorStart = { text: '', baseVersion: 0 };

function WritableNote({ visitId, ...stored }: { visitId: string; note?: Note; draft: Draft | null }) {
  const t = useMessages();
  // An editor follows the server until someone types in it. From then on it holds what it started with.
  const [held, setHeld] = useState<EditorStart | undefined>(() => unsavedNotes.get(visitId));
  // What this editor has saved stands even if reading it back fails.
  const [saved, setSaved] = useState<Note>();
  const note = saved && saved.version > (stored.note?.version ?? 0) ? saved : stored.note;
  const draft = stored.draft && !draftSaverOf(visitId).isFinished(stored.draft) ? stored.draft : undefined;
  // Each opening of the editor starts afresh, even where a discarded draft leaves it in place.
  const [openings, setOpenings] = useState(0);

  function closeEditor(latest?: Note) {
    if (latest) setSaved(latest);
    setHeld(undefined);
    setOpenings((count) => count + 1);
  }

  if (held || draft || !note) {
    const start = held ?? draft ?? blank;
    return (
      <Card>
        <NoteEditor
          key={`${openings} ${start.revision}`}
          visitId={visitId}
          note={note}
          start={start}
          onEdit={() => setHeld(start)}
          onClose={closeEditor}
        />
      </Card>
    );
  }
  const correct = (
    <Button size="small" icon={Pencil} onPress={() => setHeld({ text: note.text, baseVersion: note.version })}>
      {t.correct}
    </Button>
  );
  return (
    <Card title={t.note} actions={correct}>
      <VersionedNote visitId={visitId} note={note} />
    </Card>
  );
}

function LoadedNote({ visit }: { visit: Visit }) {
  const params = { id: visit.id };
  // A note that appears later must not take the editor off the page while it loads.
  const [hadNote] = useState(visit.hasNote === true);
  const note = useApi('GET /visits/:id/note', { params }, { enabled: visit.hasNote === true });
  const draft = useApi('GET /visits/:id/note/draft', { params });
  const editor = () => (
    <Loaded query={draft}>
      {(response) => <WritableNote visitId={visit.id} note={note.data} draft={response.draft} />}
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
  if (!typing?.text) return null;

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
      <p className="note-text">{typing.text}</p>
    </Notice>
  );
}

export function NoteCard({ visit }: { visit: Visit }) {
  const t = useMessages();
  if (visit.actions.includes('writeNote')) return <LoadedNote visit={visit} />;
  return (
    <Card title={t.note}>
      {visit.hasNote ? (
        <StoredNote visitId={visit.id} />
      ) : (
        <p className="muted">{visit.status === 'cancelled' ? t.noNote : t.notYet}</p>
      )}
      <Stranded visitId={visit.id} />
    </Card>
  );
}
