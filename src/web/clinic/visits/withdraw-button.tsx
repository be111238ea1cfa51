import type { Visit } from '../../../contract/clinic/visits.ts';
import { api } from '../../kit/api/client.ts';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export function WithdrawButton({ visit, onWithdrawn }: { visit: Visit; onWithdrawn?(): void }) {
  const t = useMessages();

  async function withdraw() {
    await api('POST /visits/:id/withdraw', { params: { id: visit.id } });
    notify(t.cancelled);
    onWithdrawn?.();
  }

  return (
    visit.actions.includes('withdraw') && (
      <ConfirmButton question={t.withdrawQuestion} onConfirm={withdraw}>
        {t.withdraw}
      </ConfirmButton>
    )
  );
}
