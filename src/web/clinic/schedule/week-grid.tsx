import { Link } from '@tanstack/react-router';
import { Check, UserX } from 'lucide-react';
import type { CSSProperties } from 'react';
import type { ScheduleDay } from '../../../contract/clinic/schedule.ts';
import type { Slot } from '../../../contract/clinic/slots.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { dayOf, minutesBetween, minutesInto, timeOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Badge } from '../../kit/ui/notice.tsx';
import { useNow } from '../../kit/ui/timing.ts';
import { RemoveSlotButton } from '../hours/single-slots.tsx';
import { useMessages as useVisitMessages } from '../visits/messages.ts';
import { useMessages } from './messages.ts';
import './week.css';

declare module 'react' {
  interface CSSProperties {
    [variable: `--${string}`]: number;
  }
}

type Entry = Visit | Slot;

const startOf = ({ start }: Entry) => minutesInto(timeOf(start));
const lengthOf = (entry: Entry) => Math.min(minutesBetween(entry.start, entry.end), 24 * 60 - startOf(entry));
const entriesOf = ({ visits, slots }: ScheduleDay) => [...visits, ...slots].sort((a, b) => startOf(a) - startOf(b));

/** The hours that the week needs, and never less than an ordinary morning and afternoon. */
function hoursOf(entries: Entry[]) {
  const first = Math.floor(Math.min(9 * 60, ...entries.map(startOf)) / 60);
  const last = Math.ceil(Math.max(15 * 60, ...entries.map((entry) => startOf(entry) + lengthOf(entry))) / 60);
  return Array.from({ length: last - first }, (_, index) => first + index);
}

function VisitEntry({ visit }: { visit: Visit }) {
  const { statuses } = useVisitMessages();
  const StatusIcon = visit.status === 'arrived' ? Check : UserX;
  return (
    <Link to="/consultations/$id" params={{ id: visit.id }} className="week-visit" data-status={visit.status}>
      <time>{timeOf(visit.start)}</time> <span>{`${visit.patient.lastName} ${visit.patient.firstName}`.trim()}</span>
      {visit.status !== 'booked' && <StatusIcon role="img" aria-label={statuses[visit.status]} />}
    </Link>
  );
}

/** A time grid on a wide screen and an agenda on a narrow one, from the same lists. */
export function WeekGrid({ days }: { days: ScheduleDay[] }) {
  const t = useMessages();
  const format = useFormat();
  const now = useNow(60);
  const entries = days.flatMap(entriesOf);
  const hours = hoursOf(entries);
  const top = (hours[0] ?? 0) * 60;
  const nowAt = minutesInto(timeOf(now)) - top;
  // The scale grows until the shortest entry is tall enough to read and to click.
  const scale: CSSProperties = { '--shortest': Math.min(30, ...entries.map(lengthOf)), '--hours': hours.length };

  return (
    <div className="week" style={scale}>
      <div className="week-hours" aria-hidden>
        {hours.map((hour) => (
          <span key={hour}>{hour}:00</span>
        ))}
      </div>
      {days.map((day) => {
        const isToday = day.date === dayOf(now);
        const isEmpty = entriesOf(day).length === 0;
        return (
          <section
            key={day.date}
            className="week-day"
            data-off={day.off}
            data-today={isToday || undefined}
            data-empty={isEmpty || undefined}
          >
            <div className="week-day-header">
              <h2 aria-label={format.fullDay(day.date)}>
                {format.shortWeekday(day.date)} <strong>{format.dayOfMonth(day.date)}</strong>
              </h2>
              {day.off && <Badge tone="warning">{t.off[day.off]}</Badge>}
              {isEmpty && !day.off && <span className="week-nothing">{t.nothing}</span>}
            </div>
            <div className="week-entries">
              <ol>
                {entriesOf(day).map((entry) => (
                  <li key={entry.id} style={{ '--start': startOf(entry) - top, '--length': lengthOf(entry) }}>
                    {'patient' in entry ? (
                      <VisitEntry visit={entry} />
                    ) : (
                      <RemoveSlotButton slot={entry}>
                        <time>{timeOf(entry.start)}</time> {t.free}
                      </RemoveSlotButton>
                    )}
                  </li>
                ))}
              </ol>
              {isToday && nowAt >= 0 && nowAt <= hours.length * 60 && (
                <span className="week-now" style={{ '--start': nowAt }} />
              )}
            </div>
          </section>
        );
      })}
    </div>
  );
}
