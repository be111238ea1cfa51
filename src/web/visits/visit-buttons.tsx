import { Check } from 'lucide-react';
import type { Visit } from '../../contract/api/visits.ts';
import { api } from '../api/client.ts';
import { refetch } from '../api/queries.ts';
import { fullName, useFormat } from '../i18n/format.ts';
import { Button, type Look } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { notify } from '../ui/toast.tsx';
import { useMessages } from './messages.ts';

export const refetchVisits = () =>
  refetch(
    'GET /visits/:id',
    'GET /users/:id/calendar',
    'GET /me/schedule',
    'POST /doctors/:id/reveal-day',
    'POST /rebookings/reveal',
    'GET /rebookings/count',
  );

export const refetchSlots = () => refetch('GET /slots', 'GET /slots/days');

export function CancelButton({ visit, ...look }: Look & { visit: Visit }) {
  const t = useMessages();
  const format = useFormat();

  async function cancel() {
    await api('POST /visits/:id/cancel', { params: { id: visit.id } });
    await Promise.all([refetchVisits(), refetchSlots()]);
    notify(t.cancelled);
  }

  return (
    visit.actions.includes('cancel') && (
      <ConfirmButton {...look} question={t.cancelQuestion(format.fullMoment(visit.start))} onConfirm={cancel}>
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
      const { status } = await api(`${offered === undo ? 'DELETE' : 'POST'} ${path}`, { params: { id: visit.id } });
      await refetchVisits();
      notify(t.statusNow(fullName(visit.patient), t.statuses[status]));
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
