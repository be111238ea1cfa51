import { Link } from '@tanstack/react-router';
import { Coffee } from 'lucide-react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { useWholeList } from '../../kit/api/queries.ts';
import { Figures } from '../../kit/ui/figures.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Badge, Empty } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { MoveButton } from '../booking/booking-sheet.tsx';
import { CancelButton } from '../visits/cancel-button.tsx';
import { countAt, stageOf } from '../visits/stage.ts';
import { StageBadges, VisitTime } from '../visits/stage-parts.tsx';
import { AttendanceButtons } from '../visits/visit-buttons.tsx';
import { hasEnded, useWhereabouts } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';

function VisitRows({ visits, now }: { visits: Visit[]; now: number }) {
  const t = useMessages();
  const whereabouts = useWhereabouts();
  return (
    <Rows>
      {visits.map((visit) => (
        <Row
          key={visit.id}
          media={<VisitTime visit={visit} now={now} />}
          title={
            <Link to="/desk" search={{ patient: visit.patient.id }}>
              {fullName(visit.patient)}
            </Link>
          }
          badges={
            <>
              <StageBadges visit={visit} now={now} />
              {visit.status === 'arrived' && stageOf(visit, now) === 'over' && !visit.arrivedAt && (
                <Badge>{t.enteredAfterwards}</Badge>
              )}
            </>
          }
          detail={whereabouts(visit)}
        >
          <AttendanceButtons visit={visit} />
          <MoveButton visit={visit} />
          <CancelButton visit={visit} size="small" />
        </Row>
      ))}
    </Rows>
  );
}

/** By the time of the visit, so that a mark leaves each row under the pointer. */
export function DayList({ date, now, isToday }: { date: string; now: number; isToday: boolean }) {
  const t = useMessages();
  const query = useWholeList('GET /desk/day', { query: { date } }, { pollSeconds: 10 });
  const nobody = (
    <Card>
      <Empty icon={Coffee} title={t.nobodyExpected}>
        {t.nobodyExpectedText}
      </Empty>
    </Card>
  );
  return (
    <Loaded query={query} empty={nobody}>
      {(visits) => {
        const missed = visits.filter((visit) => visit.status === 'no_show' && hasEnded(visit));
        const current = visits.filter((visit) => !missed.includes(visit));
        const goingAhead = visits.filter(({ needsRebooking }) => !needsRebooking);
        const figures = {
          [t.waiting]: countAt(visits, now, 'waiting'),
          [t.late]: countAt(visits, now, 'late'),
          [t.expected]: countAt(goingAhead, now, 'expected'),
          [t.missed]: countAt(visits, now, 'missed'),
        };
        return (
          <>
            {isToday && <Figures counts={figures} />}
            {current.length === 0 ? (
              nobody
            ) : (
              <Card>
                <VisitRows visits={current} now={now} />
              </Card>
            )}
            {missed.length > 0 && (
              <Card title={t.missed}>
                <VisitRows visits={missed} now={now} />
              </Card>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
