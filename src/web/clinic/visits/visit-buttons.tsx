import { Check } from 'lucide-react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { Button } from '../../kit/ui/button.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';
import { isRemote } from './stage.ts';

const marks = {
  arrival: { action: 'markArrival', undo: 'undoArrival' },
  'no-show': { action: 'markNoShow', undo: 'undoNoShow' },
  finish: { action: 'finish', undo: 'undoFinish' },
} as const;

/** A mark and its undoing share one button, so that the focus stays where it was. */
export function MarkButton({ visit, mark }: { visit: Visit; mark: keyof typeof marks }) {
  const t = useMessages();
  const { action, undo } = marks[mark];
  const offered = [undo, action].find((name) => visit.actions.includes(name));
  if (!offered) return null;

  async function change() {
    const [params, shown] = [{ id: visit.id }, { expectedStart: visit.start }];
    try {
      const { status, finishedAt } = await (offered === undo
        ? api(`DELETE /visits/:id/${mark}`, { params, query: shown })
        : api(`POST /visits/:id/${mark}`, { params, body: shown }));
      notify(t.statusNow(fullName(visit.patient), finishedAt ? t.stages.finished : t.statuses[status]));
    } catch (error) {
      if (!failedWith(error, 'changed_meanwhile')) throw error;
      notify(t.changed, 'danger');
    }
  }

  const prominent = offered === 'markArrival' && visit.status === 'booked' && !visit.needsRebooking && !isRemote(visit);
  return (
    <Button
      size="small"
      variant={prominent ? 'primary' : 'secondary'}
      icon={prominent ? Check : undefined}
      onPress={change}
    >
      {t[offered]}
    </Button>
  );
}

export function AttendanceButtons({ visit }: { visit: Visit }) {
  return (
    <>
      <MarkButton visit={visit} mark="arrival" />
      <MarkButton visit={visit} mark="no-show" />
    </>
  );
}
