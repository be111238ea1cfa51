import type { Hours } from '../../../contract/clinic/hours.ts';
import { api } from '../../kit/api/client.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { HoursSummary } from './hours-summary.tsx';
import { useMessages } from './messages.ts';

interface UpcomingHoursProps {
  doctorId: string;
  changes: Hours['upcoming'];
  /** Absent while the form holds something unsaved. */
  onEdit?(change: Hours['upcoming'][number]): void;
}

export function UpcomingHours({ doctorId: id, changes, onEdit }: UpcomingHoursProps) {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  if (changes.length === 0) return null;

  async function withdraw(validFrom: string) {
    const { visitsToRebook } = await api('DELETE /doctors/:id/hours/:validFrom', { params: { id, validFrom } });
    notify(visitsToRebook > 0 ? t.displaced(visitsToRebook) : common.saved);
  }

  return (
    <Card title={t.upcoming}>
      <Rows>
        {changes.map((change) => (
          <Row
            key={change.validFrom}
            title={t.fromDay(format.day(change.validFrom))}
            detail={<HoursSummary weekly={change.weekly} />}
          >
            <Button size="small" isDisabled={!onEdit} onPress={() => onEdit?.(change)}>
              {common.edit}
            </Button>
            <ConfirmButton size="small" question={t.withdrawChange} onConfirm={() => withdraw(change.validFrom)}>
              {t.withdrawChange.confirm}
            </ConfirmButton>
          </Row>
        ))}
      </Rows>
    </Card>
  );
}
