import { Link } from '@tanstack/react-router';
import { Coffee } from 'lucide-react';
import { useEffect, useRef } from 'react';
import type { ScheduleDay } from '../../../contract/clinic/schedule.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { dayOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Figures } from '../../kit/ui/figures.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Badge, Empty, Notice } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { useNow } from '../../kit/ui/timing.ts';
import { notify } from '../../kit/ui/toast.tsx';
import { AttendanceButtons } from '../visits/visit-buttons.tsx';
import { hasEnded, useWhereabouts, VisitBadges } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';
import { useSchedule } from './use-schedule.ts';
import './today.css';

function useArrivalAnnouncements(visits: Visit[]) {
  const t = useMessages();
  const known = useRef(visits);
  useEffect(() => {
    const hadArrived = (id: string) => known.current.some((visit) => visit.id === id && visit.status === 'arrived');
    const arrivals = visits.filter(({ id, status }) => status === 'arrived' && !hadArrived(id));
    if (arrivals.length > 0) notify(t.hasArrived(arrivals.map(({ patient }) => fullName(patient)).join(', ')));
    known.current = visits;
  }, [visits, t]);
}

function Day({ day: { visits, slots, off }, now }: { day: ScheduleDay; now: number }) {
  const t = useMessages();
  const format = useFormat();
  const whereabouts = useWhereabouts();
  useArrivalAnnouncements(visits);
  const open = visits.filter((visit) => !hasEnded(visit) && !visit.hasNote);
  const figures = {
    [t.visits]: visits.length,
    [t.waiting]: open.filter(({ status }) => status === 'arrived').length,
    [t.stillToCome]: open.filter(({ status }) => status === 'booked').length,
    [t.freeSlots]: slots.length,
  };

  return (
    <>
      {off && <Notice>{t.off[off]}</Notice>}
      <Figures counts={figures} />
      <Card>
        {visits.length === 0 ? (
          <Empty icon={Coffee} title={t.noVisits}>
            {t.noVisitsText}
          </Empty>
        ) : (
          <Rows>
            {visits.map((visit) => (
              <Row
                key={visit.id}
                media={
                  <span className="visit-time" data-status={hasEnded(visit) ? 'over' : visit.status}>
                    <strong>{format.time(visit.start)}</strong> {format.time(visit.end)}
                  </span>
                }
                title={
                  <Link to="/consultations/$id" params={{ id: visit.id }}>
                    {fullName(visit.patient)}
                  </Link>
                }
                badges={
                  <>
                    {Date.parse(visit.start) <= now && !hasEnded(visit) && <Badge tone="accent">{t.now}</Badge>}
                    <VisitBadges visit={visit} />
                  </>
                }
                detail={whereabouts({ room: visit.room })}
              >
                {!visit.hasNote && <AttendanceButtons visit={visit} />}
              </Row>
            ))}
          </Rows>
        )}
      </Card>
    </>
  );
}

export default function TodayPage() {
  const t = useMessages();
  const format = useFormat();
  const now = useNow(20);
  const schedule = useSchedule(dayOf(now), 1);
  return (
    <Page title={t.today} lead={format.fullDay(dayOf(now))} narrow>
      <Loaded query={schedule}>{({ items }) => items.map((day) => <Day key={day.date} day={day} now={now} />)}</Loaded>
    </Page>
  );
}
