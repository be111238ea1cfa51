import { Check } from 'lucide-react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button, type Look } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export function CancelButton({ visit, ...look }: Look & { visit: Visit }) {
  const t = useMessages();
  const format = useFormat();

  async function cancel() {
    await api('POST /visits/:id/cancel', { params: { id: visit.id }, body: { expectedStart: visit.start } });
    notify(t.cancelled);
  }

  return (
    visit.actions.includes('cancel') && (
      <ConfirmButton
        {...look}
        question={{ ...t.cancelQuestion(format.fullMoment(visit.start)), changed: t.changed }}
        onConfirm={cancel}
      >
        {t.cancel}
      </ConfirmButton>
    )
  );
}

const attendanceChanges = [
  { action: 'markArrival', undo: 'undoArrival', path: '/visits/:id/arrival' },
  { action: 'markNoShow', undo: 'undoNoShow', path: '/visits/:id/no-show' },
] as const;

/** A mark and its undoing share one button, so that the focus stays where it was. */
export function AttendanceButtons({ visit }: { visit: Visit }) {
  const t = useMessages();
  return attendanceChanges.map(({ action, undo, path }) => {
    const offered = [undo, action].find((name) => visit.actions.includes(name));

    async function change() {
      const [params, shown] = [{ id: visit.id }, { expectedStart: visit.start }];
      try {
        const { status } = await (offered === undo
          ? api(`DELETE ${path}`, { params, query: shown })
          : api(`POST ${path}`, { params, body: shown }));
        notify(t.statusNow(fullName(visit.patient), t.statuses[status]));
      } catch (error) {
        if (!failedWith(error, 'changed_meanwhile')) throw error;
        notify(t.changed, 'danger');
      }
    }

    const prominent = offered === 'markArrival';
    return (
      offered && (
        <Button
          key={action}
          size="small"
          variant={prominent ? 'primary' : 'secondary'}
          icon={prominent ? Check : undefined}
          onPress={change}
        >
          {t[offered]}
        </Button>
      )
    );
  });
}
