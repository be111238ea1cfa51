import { Link } from '@tanstack/react-router';
import { ChevronLeft, ChevronRight, Eye } from 'lucide-react';
import { useState } from 'react';
import { fullName } from '../../../contract/text.ts';
import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { addDays, instantAt, parseDay, today } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { DateField } from '../../kit/ui/date-fields.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Avatar, Row, Rows } from '../../kit/ui/rows.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { AttendanceButtons } from '../visits/visit-buttons.tsx';
import { VisitBadges } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';
import { AddSlotButton, RemoveSlotButton } from './single-slots.tsx';
import './hours.css';

interface DayProps {
  doctorId: string;
  date: string;
}

function FreeSlots({ doctorId, date }: DayProps) {
  const t = useMessages();
  const format = useFormat();
  const query = useWholeList('GET /slots', {
    query: { doctorId, from: instantAt(date), to: instantAt(addDays(date, 1)) },
  });
  return (
    <Card
      title={t.freeSlots}
      lead={query.data?.length === 0 ? t.noFreeSlots : t.freeSlotsLead}
      actions={<AddSlotButton doctorId={doctorId} day={date} />}
    >
      <Loaded query={query} empty={null}>
        {(slots) => (
          <div className="free-slots">
            {slots.map((slot) => (
              <RemoveSlotButton key={slot.id} slot={slot} size="small">
                {format.timeRange(slot)}
              </RemoveSlotButton>
            ))}
          </div>
        )}
      </Loaded>
    </Card>
  );
}

function BookedVisits({ doctorId, date }: DayProps) {
  const t = useMessages();
  const format = useFormat();
  const [revealed, setRevealed] = useState(false);
  const query = useApi(
    'POST /doctors/:id/reveal-day',
    { params: { id: doctorId }, body: { date } },
    { enabled: revealed },
  );
  const revealButton = (
    <Button icon={Eye} onPress={() => setRevealed(true)}>
      {t.reveal}
    </Button>
  );
  return (
    <Card title={t.bookedVisits} lead={!revealed && t.revealLead} actions={!revealed && revealButton}>
      {revealed && (
        <Loaded query={query}>
          {({ visits }) =>
            visits.length === 0 ? (
              <p className="muted">{t.noBookedVisits}</p>
            ) : (
              <Rows>
                {visits.map((visit) => (
                  <Row
                    key={visit.id}
                    media={<Avatar person={visit.patient} />}
                    title={
                      <Link to="/desk" search={{ patient: visit.patient.id }}>
                        {fullName(visit.patient)}
                      </Link>
                    }
                    badges={<VisitBadges visit={visit} />}
                    detail={format.timeRange(visit)}
                  >
                    <AttendanceButtons visit={visit} />
                  </Row>
                ))}
              </Rows>
            )
          }
        </Loaded>
      )}
    </Card>
  );
}

export function DoctorDay({ doctorId }: { doctorId: string }) {
  const t = useMessages();
  const format = useFormat();
  const [search, changeSearch] = useUrlSearch();
  const date = parseDay(search.day) ?? today();
  const show = (day: string) => changeSearch({ day }, { replace: true });
  return (
    <>
      <div className="day-switch">
        <strong aria-live="polite">{format.fullDay(date)}</strong>
        <Button icon={ChevronLeft} aria-label={t.previousDay} onPress={() => show(addDays(date, -1))} />
        <DateField name="date" label={t.date} labelHidden value={date} onChange={(day) => parseDay(day) && show(day)} />
        <Button icon={ChevronRight} aria-label={t.nextDay} onPress={() => show(addDays(date, 1))} />
      </div>
      <FreeSlots doctorId={doctorId} date={date} />
      {/* Each day is revealed by a click of its own. */}
      <BookedVisits key={date} doctorId={doctorId} date={date} />
    </>
  );
}
