import { CalendarOff } from 'lucide-react';
import { useState } from 'react';
import type { Doctor } from '../../../contract/clinic/doctors.ts';
import type { NewDaysOff } from '../../../contract/clinic/hours.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { now } from '../../kit/api/clock.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { timeOf, today } from '../../kit/i18n/days.ts';
import { Button } from '../../kit/ui/button.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { DaysOffDialog } from './days-off-dialog.tsx';
import { useMessages } from './messages.ts';

/** For a doctor who has fallen ill: leave for the rest of that day is filled in. */
export function AbsenceButton({ doctor, date }: { doctor: Doctor; date: string }) {
  const t = useMessages();
  const common = useCommon();
  const [initial, setInitial] = useState<NewDaysOff>();
  const title = t.absenceOf(fullName(doctor));
  const open = () => setInitial({ from: date, to: date, fromTime: date === today() ? timeOf(now()) : undefined });

  async function save(body: NewDaysOff) {
    const { visitsToRebook } = await api('POST /doctors/:id/leave', { params: { id: doctor.id }, body });
    notify(visitsToRebook > 0 ? t.displaced(visitsToRebook) : common.saved);
  }

  return (
    <>
      <Button variant="quiet" size="small" icon={CalendarOff} aria-label={title} onPress={open}>
        {t.absence}
      </Button>
      {initial && <DaysOffDialog title={title} initial={initial} onSave={save} onClose={() => setInitial(undefined)} />}
    </>
  );
}
