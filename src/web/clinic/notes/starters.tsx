import { History } from 'lucide-react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { api } from '../../kit/api/client.ts';
import { usePages } from '../../kit/api/queries.ts';
import { dayOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { TemplateMenu } from '../note-templates/template-menu.tsx';
import { type Entry, entryOf, isBlank } from './entry.ts';
import { useMessages } from './messages.ts';

export const useEarlierVisits = ({ patient }: Visit) =>
  usePages('GET /users/:id/history', { params: { id: patient.id }, query: { limit: 10 } });

interface StartersProps {
  visit: Visit;
  entry: Entry;
  /** Adds to whatever has been typed by then. */
  onAdd(entry: Entry): void;
}

/** Ways to begin an entry other than by typing it. */
export function Starters({ visit, entry, onAdd }: StartersProps) {
  const t = useMessages();
  const format = useFormat();
  const last = useEarlierVisits(visit).data?.find(
    ({ start, hasNote, doctor }) => hasNote && start < visit.start && doctor?.id === visit.doctor?.id,
  );

  async function startFrom({ id }: Visit) {
    const note = await api('GET /visits/:id/note', { params: { id } });
    // A prescription is used once.
    if (!note.retracted)
      onAdd(entryOf({ ...note, medicines: note.medicines?.map(({ name, dosage }) => ({ name, dosage })) }));
  }

  return (
    <div className="cluster">
      <TemplateMenu typed={entry.text} onPick={(text) => onAdd(entryOf({ text }))} />
      {last && isBlank(entry) && (
        <Button size="small" icon={History} onPress={() => startFrom(last)}>
          {t.startFrom(format.day(dayOf(last.start)))}
        </Button>
      )}
    </div>
  );
}
