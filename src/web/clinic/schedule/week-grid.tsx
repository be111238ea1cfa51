import { Link } from '@tanstack/react-router';
import type { ScheduleDay } from '../../../contract/clinic/schedule.ts';
import { dayOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { useNow } from '../../kit/ui/timing.ts';
import { RemoveSlotButton } from '../hours/single-slots.tsx';
import { SlotLabel, VisitLabel } from '../timeline/entry-labels.tsx';
import { Timeline } from '../timeline/timeline.tsx';
import './week.css';

export function WeekGrid({ days }: { days: ScheduleDay[] }) {
  const format = useFormat();
  const now = useNow(60);
  return (
    <Timeline
      columns={days}
      now={now}
      keyOf={({ date }) => date}
      heading={({ date }) => (
        <h2 aria-label={format.fullDay(date)}>
          {format.shortWeekday(date)}{' '}
          <strong className="week-date" data-today={date === dayOf(now) || undefined}>
            {format.dayOfMonth(date)}
          </strong>
        </h2>
      )}
      visit={(visit) => (
        <Link to="/consultations/$id" params={{ id: visit.id }}>
          <VisitLabel visit={visit} now={now} />
        </Link>
      )}
      slot={(slot) => (
        <RemoveSlotButton slot={slot}>
          <SlotLabel slot={slot} />
        </RemoveSlotButton>
      )}
    />
  );
}
