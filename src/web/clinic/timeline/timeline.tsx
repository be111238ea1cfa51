import type { CSSProperties, ReactNode } from 'react';
import type { ScheduleDay } from '../../../contract/clinic/schedule.ts';
import type { Slot } from '../../../contract/clinic/slots.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { dayOf, minutesInto, timeOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Badge } from '../../kit/ui/notice.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { stageOf } from '../visits/stage.ts';
import { stageTones } from '../visits/stage-parts.tsx';
import { moveByArrows } from './arrow-keys.ts';
import { hoursOf, inLanes, lengthOf, startOf } from './layout.ts';
import { useMessages } from './messages.ts';
import './timeline.css';

declare module 'react' {
  interface CSSProperties {
    [variable: `--${string}`]: number;
  }
}

interface TimelineProps<Day> {
  columns: Day[];
  now: number;
  /** It opens scrolled to the present. */
  followsNow?: boolean;
  keyOf(day: Day): string;
  heading(day: Day): ReactNode;
  /** A link or a button. */
  visit(visit: Visit): ReactNode;
  /** A button. */
  slot(slot: Slot): ReactNode;
}

type Entry = Visit | Slot | ScheduleDay['held'][number];

const entriesOf = ({ visits, slots, held }: ScheduleDay): Entry[] => [...visits, ...slots, ...held];

function scrollTo(line: HTMLElement | null) {
  if (line && line.getBoundingClientRect().top > innerHeight * 0.8) line.scrollIntoView({ block: 'center' });
}

/** A time grid on a wide screen and an agenda on a narrow one, from the same lists. */
export function Timeline<Day extends ScheduleDay>({
  columns,
  now,
  followsNow,
  keyOf,
  heading,
  visit,
  slot,
}: TimelineProps<Day>) {
  const t = useMessages();
  const format = useFormat();
  const entries = columns.flatMap(entriesOf);
  const hours = hoursOf(entries);
  const top = (hours[0] ?? 0) * 60;
  const nowAt = minutesInto(timeOf(now)) - top;
  // The scale grows until the shortest entry is tall enough to read and to click.
  const scale: CSSProperties = { '--shortest': Math.min(30, ...entries.map(lengthOf)), '--hours': hours.length };

  function show(entry: Entry) {
    if ('status' in entry) return visit(entry);
    if ('doctor' in entry) return slot(entry);
    return (
      <span className="timeline-held">
        <time>{timeOf(entry.start)}</time> <span>{dotted(t.held, entry.patient && fullName(entry.patient))}</span>
      </span>
    );
  }
  const toneOf = (entry: Visit) => (entry.needsRebooking ? 'danger' : stageTones[stageOf(entry, now)]);

  return (
    <div className="timeline" style={scale} data-many={columns.length > 7 || undefined} onKeyDownCapture={moveByArrows}>
      <div className="timeline-hours" aria-hidden>
        {hours.map((hour) => (
          <span key={hour}>{hour}:00</span>
        ))}
      </div>
      {columns.map((day) => {
        const isEmpty = entriesOf(day).length === 0;
        const absences = day.off ? [] : day.absences;
        return (
          <section key={keyOf(day)} className="timeline-column" data-off={day.off} data-empty={isEmpty || undefined}>
            <div className="timeline-header">
              {heading(day)}
              {day.off && <Badge tone="warning">{t.off[day.off]}</Badge>}
              {isEmpty && !day.off && <span className="timeline-nothing">{t.nothing}</span>}
            </div>
            <div className="timeline-entries">
              {absences.map((absence) => {
                const from = Math.max(0, startOf(absence) - top);
                const length = startOf(absence) + lengthOf(absence) - top - from;
                return (
                  <p
                    key={`${absence.start} ${absence.end} ${absence.cause}`}
                    className="timeline-absence"
                    style={{ '--start': from, '--length': Math.max(0, Math.min(length, hours.length * 60 - from)) }}
                  >
                    <span>
                      {t.off[absence.cause]} {format.timeRange(absence)}
                    </span>
                  </p>
                );
              })}
              <ol>
                {inLanes(entriesOf(day)).map(({ entry, lane, lanes }) => (
                  <li
                    key={entry.id}
                    data-minute={startOf(entry)}
                    data-tone={'status' in entry ? toneOf(entry) : undefined}
                    style={{
                      '--start': startOf(entry) - top,
                      '--length': lengthOf(entry),
                      '--lane': lane,
                      '--lanes': lanes,
                    }}
                  >
                    {show(entry)}
                  </li>
                ))}
              </ol>
              {day.date === dayOf(now) && nowAt >= 0 && nowAt <= hours.length * 60 && (
                <span ref={followsNow ? scrollTo : undefined} className="timeline-now" style={{ '--start': nowAt }} />
              )}
            </div>
          </section>
        );
      })}
    </div>
  );
}
