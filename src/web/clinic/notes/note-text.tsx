import type { Note } from '../../../contract/clinic/notes.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi, usePages } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { Loaded, LoadedPages } from '../../kit/ui/loaded.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { type Entry, entryOf } from './entry.ts';
import { useMessages } from './messages.ts';
import './notes.css';

export function EntryText({ entry }: { entry: Partial<Entry> }) {
  const t = useMessages();
  const { text, diagnoses, medicines, advice } = entryOf(entry);
  const parts = [
    [t.diagnoses, diagnoses.map(({ code, name }) => `${code} ${name}`).join('\n')],
    [
      t.medicines,
      medicines
        .map(({ name, dosage, prescriptionId }) =>
          dotted(name, dosage, prescriptionId && t.prescription(prescriptionId)),
        )
        .join('\n'),
    ],
    [t.advice, advice],
  ].filter(([, words]) => words);
  return (
    <>
      <p className="note-text" dir="auto">
        {text}
      </p>
      {parts.length > 0 && (
        <dl className="note-details">
          {parts.map(([label, words]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd dir="auto">{words}</dd>
            </div>
          ))}
        </dl>
      )}
    </>
  );
}

export function NoteText({ note }: { note: Note }) {
  const t = useMessages();
  const format = useFormat();
  return (
    <div className="note">
      {note.retracted && (
        <p className="note-retracted">{t.retractedBecause(format.moment(note.retracted.at), note.retracted.reason)}</p>
      )}
      <EntryText entry={note} />
      {note.remote && (
        <p className="small">
          {t.remote[note.remote]}. {t.identity}: {t.identities[note.identity ?? '']}.
        </p>
      )}
      <p className="small muted">
        {dotted(
          fullName(note.author),
          format.moment(note.writtenAt),
          note.version > 1 && note.reason && t.version(note.version),
        )}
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
  const { role, user } = useSession();
  return (
    <>
      <NoteText note={note} />
      {note.version > 1 && (note.reason || (role === 'doctor' && note.author.id === user.id)) && (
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
