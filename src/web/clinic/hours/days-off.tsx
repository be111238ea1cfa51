import type { UseQueryResult } from '@tanstack/react-query';
import { CalendarOff, Plus } from 'lucide-react';
import { useState } from 'react';
import type { DaysOff } from '../../../contract/clinic/hours.ts';
import { api } from '../../kit/api/client.ts';
import { useWholeList } from '../../kit/api/queries.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { daysBetween } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { DateField } from '../../kit/ui/date-fields.tsx';
import { ConfirmButton, Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Empty, IconTile } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { DisplacedNotice } from './displaced-notice.tsx';
import { useMessages } from './messages.ts';

interface DaysOffCardProps {
  kind: 'leave' | 'closure';
  query: UseQueryResult<DaysOff[]>;
  add(body: { from: string; to: string }): Promise<{ visitsToRebook: number }>;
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

  async function save({ text }: FormValues) {
    const { visitsToRebook } = await add({ from: text('from'), to: text('to') });
    changed(visitsToRebook);
  }

  const dialog = (close: () => void) => (
    <Dialog title={texts.add} onClose={close}>
      <Form submit={common.save} onSubmit={(values) => save(values).then(close)}>
        <div className="field-row">
          <DateField name="from" label={t.firstDay} autoFocus />
          <DateField name="to" label={t.lastDay} />
        </div>
      </Form>
    </Dialog>
  );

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
            {periods.map(({ id, from, to }) => (
              <Row
                key={id}
                media={<IconTile icon={CalendarOff} tone="warning" />}
                title={format.dayRange(from, to)}
                detail={t.days(daysBetween(from, to) + 1)}
              >
                <ConfirmButton
                  size="small"
                  question={texts.withdraw}
                  onConfirm={() => withdraw(id).then(() => changed(0))}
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
