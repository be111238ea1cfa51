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
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { useNow } from '../../kit/ui/timing.ts';
import { notify } from '../../kit/ui/toast.tsx';
import { RequestsInOtherRole } from '../requests/other-role-note.tsx';
import { useMessages as useTimelineMessages } from '../timeline/messages.ts';
import { countAt } from '../visits/stage.ts';
import { StageBadges, VisitTime } from '../visits/stage-parts.tsx';
import { AttendanceButtons, MarkButton } from '../visits/visit-buttons.tsx';
import { useWhereabouts } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';
import { useSchedule } from './use-schedule.ts';

function useArrivalAnnouncements(visits: Visit[]) {
  const t = useMessages();
  const known = useRef(visits);
  useEffect(() => {
    const hadArrived = (id: string) => known.current.some((visit) => visit.id === id && visit.status === 'arrived');
    const arrivals = visits.filter(({ id, arrivedAt, finishedAt }) => arrivedAt && !finishedAt && !hadArrived(id));
    if (arrivals.length > 0) notify(t.hasArrived(arrivals.map(({ patient }) => fullName(patient)).join(', ')));
    known.current = visits;
  }, [visits, t]);
}

function Day({ day: { visits, slots, off, absences }, now }: { day: ScheduleDay; now: number }) {
  const t = useMessages();
  const { off: reasons } = useTimelineMessages();
  const format = useFormat();
  const whereabouts = useWhereabouts();
  useArrivalAnnouncements(visits);
  const goingAhead = visits.filter(({ needsRebooking }) => !needsRebooking);
  const figures = {
    [t.visits]: visits.length,
    [t.waiting]: countAt(visits, now, 'waiting'),
    [t.stillToCome]: countAt(goingAhead, now, 'expected', 'late'),
    [t.freeSlots]: slots.length,
  };
  const away = off
    ? reasons[off]
    : dotted(...absences.map((span) => `${reasons[span.cause]} ${format.timeRange(span)}`));

  return (
    <>
      {away && <Notice>{away}</Notice>}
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
                media={<VisitTime visit={visit} now={now} />}
                title={
                  <Link to="/consultations/$id" params={{ id: visit.id }}>
                    {fullName(visit.patient)}
                  </Link>
                }
                badges={
                  <>
                    <StageBadges visit={visit} now={now} />
                    {visit.finishedAt && !visit.hasNote && <Badge tone="warning">{t.noNote}</Badge>}
                  </>
                }
                detail={dotted(whereabouts({ room: visit.room, type: visit.type }), visit.reason)}
              >
                {visit.status === 'arrived' ? (
                  <MarkButton visit={visit} mark="finish" />
                ) : (
                  <AttendanceButtons visit={visit} />
                )}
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
      <RequestsInOtherRole />
    </Page>
  );
}
