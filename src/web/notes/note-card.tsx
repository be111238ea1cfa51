import { Pencil } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Draft, Note } from '../../contract/api/notes.ts';
import type { Visit } from '../../contract/api/visits.ts';
import { refetch, useApi } from '../api/queries.ts';
import { now } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Card } from '../ui/page.tsx';
import { type Typing, unsavedNotes } from './draft-saver.ts';
import { useMessages } from './messages.ts';
import { NoteEditor } from './note-editor.tsx';
import { StoredNote, VersionedNote } from './note-text.tsx';

function WritableNote({ visitId, draft, ...props }: { visitId: string; note?: Note; draft: Draft | null }) {
  const t = useMessages();
  const [note, setNote] = useState(props.note);
  const [typing, setTyping] = useState<Typing | null>(() => unsavedNotes.get(visitId) ?? draft);
  // Each opening of the editor starts afresh, even where a discarded draft leaves it in place.
  const [openings, setOpenings] = useState(0);

  function closeEditor(latest?: Note) {
    setNote(latest);
    setTyping(null);
    setOpenings(openings + 1);
  }

  if (typing || !note) {
    return (
      <Card>
        <NoteEditor
          key={openings}
          visitId={visitId}
          note={note}
          start={typing ?? { text: '', baseVersion: 0 }}
          onClose={closeEditor}
        />
      </Card>
    );
  }
  const correct = (
    <Button size="small" icon={Pencil} onPress={() => setTyping({ text: note.text, baseVersion: note.version })}>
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
  const [hadNote] = useState(visit.hasNote === true);
  const note = useApi('GET /visits/:id/note', { params }, { enabled: hadNote });
  const draft = useApi('GET /visits/:id/note/draft', { params });
  const editor = (stored?: Note) => (
    <Loaded query={draft}>{(answer) => <WritableNote visitId={visit.id} note={stored} draft={answer.draft} />}</Loaded>
  );
  return hadNote ? <Loaded query={note}>{editor}</Loaded> : editor();
}

export function NoteCard({ visit }: { visit: Visit }) {
  const t = useMessages();
  const startsIn = Date.parse(visit.start) - now();

  // A doctor often opens a visit a few minutes early: the editor appears when it starts.
  useEffect(() => {
    if (startsIn <= 0 || startsIn > 86_400_000) return;
    const timer = setTimeout(() => refetch('GET /visits/:id'), startsIn + 1000);
    return () => clearTimeout(timer);
  }, [startsIn]);

  if (visit.actions.includes('writeNote')) return <LoadedNote visit={visit} />;
  return (
    <Card title={t.note}>
      {visit.hasNote ? (
        <StoredNote visitId={visit.id} />
      ) : (
        <p className="muted">{startsIn > 0 && visit.status !== 'cancelled' ? t.notYet : t.noNote}</p>
      )}
    </Card>
  );
}
