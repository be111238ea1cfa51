import type { UseQueryResult } from '@tanstack/react-query';
import { CalendarOff, Plus } from 'lucide-react';
import { useState } from 'react';
import type { DaysOff, NewDaysOff } from '../../../contract/clinic/hours.ts';
import { api } from '../../kit/api/client.ts';
import { useWholeList } from '../../kit/api/queries.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { daysBetween } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { ConfirmButton, DialogButton } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Empty, IconTile } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { DaysOffDialog } from './days-off-dialog.tsx';
import { DisplacedNotice } from './displaced-notice.tsx';
import { useMessages } from './messages.ts';

interface DaysOffCardProps {
  kind: 'leave' | 'closure';
  query: UseQueryResult<DaysOff[]>;
  add(body: NewDaysOff): Promise<{ visitsToRebook: number }>;
  withdraw(id: string): Promise<unknown>;
}

export function DaysOffCard({ kind, query, add, withdraw }: DaysOffCardProps) {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const [displaced, setDisplaced] = useState(0);
  const texts = t[kind];

  function changed(visitsToRebook: number) {
    setDisplaced(visitsToRebook);
    notify(common.saved);
  }

  const save = async (daysOff: NewDaysOff) => changed((await add(daysOff)).visitsToRebook);
  const dialog = (close: () => void) => <DaysOffDialog title={texts.add} onSave={save} onClose={close} />;

  function extent({ from, to, fromTime, toTime }: DaysOff) {
    if (from === to && (fromTime || toTime)) return `${fromTime ?? '00:00'}–${toTime ?? '24:00'}`;
    return dotted(t.days(daysBetween(from, to) + 1), fromTime && t.beginsAt(fromTime), toTime && t.endsAt(toTime));
  }

  return (
    <Card
      title={texts.title}
      lead={texts.lead}
      actions={
        <DialogButton icon={Plus} dialog={dialog}>
          {texts.add}
        </DialogButton>
      }
    >
      <DisplacedNotice count={displaced} />
      <Loaded query={query} empty={<Empty icon={CalendarOff} title={texts.none} />}>
        {(periods) => (
          <Rows>
            {periods.map((period) => (
              <Row
                key={period.id}
                media={<IconTile icon={CalendarOff} tone="warning" />}
                title={format.dayRange(period.from, period.to)}
                detail={extent(period)}
              >
                <ConfirmButton
                  size="small"
                  question={texts.withdraw}
                  onConfirm={() => withdraw(period.id).then(() => changed(0))}
                >
                  {texts.withdraw.confirm}
                </ConfirmButton>
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
    </Card>
  );
}

export function LeaveCard({ doctorId: id }: { doctorId: string }) {
  return (
    <DaysOffCard
      kind="leave"
      query={useWholeList('GET /doctors/:id/leave', { params: { id } })}
      add={(body) => api('POST /doctors/:id/leave', { params: { id }, body })}
      withdraw={(leaveId) => api('DELETE /doctors/:id/leave/:leaveId', { params: { id, leaveId } })}
    />
  );
}
