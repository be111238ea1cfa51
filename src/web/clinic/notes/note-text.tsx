import type { Note } from '../../../contract/clinic/notes.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi, usePages } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { Loaded, LoadedPages } from '../../kit/ui/loaded.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { useMessages } from './messages.ts';
import './notes.css';

export function NoteText({ note }: { note: Note }) {
  const t = useMessages();
  const format = useFormat();
  return (
    <div className="note">
      <p className="note-text" dir="auto">
        {note.text}
      </p>
      <p className="small muted">
        {dotted(fullName(note.author), format.moment(note.writtenAt), note.version > 1 && t.version(note.version))}
      </p>
      {note.reason && <p className="small muted">{t.correctedBecause(note.reason)}</p>}
    </div>
  );
}

function EarlierVersions({ visitId, latest }: { visitId: string; latest: number }) {
  const query = usePages('GET /visits/:id/note/versions', { params: { id: visitId }, query: { limit: 10 } });
  return (
    <LoadedPages query={query} empty={null}>
      {(notes) =>
        notes.filter(({ version }) => version < latest).map((note) => <NoteText key={note.version} note={note} />)
      }
    </LoadedPages>
  );
}

export function VersionedNote({ visitId, note }: { visitId: string; note: Note }) {
  const t = useMessages();
  return (
    <>
      <NoteText note={note} />
      {note.version > 1 && (
        <div className="no-print">
          <Disclosure summary={t.earlierVersions}>
            <EarlierVersions visitId={visitId} latest={note.version} />
          </Disclosure>
        </div>
      )}
    </>
  );
}

export function StoredNote({ visitId }: { visitId: string }) {
  const query = useApi('GET /visits/:id/note', { params: { id: visitId } });
  return <Loaded query={query}>{(note) => <VersionedNote visitId={visitId} note={note} />}</Loaded>;
}
