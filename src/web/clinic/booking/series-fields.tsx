import { useState } from 'react';
import type { NewSeries } from '../../../contract/clinic/series.ts';
import type { ProblemDetails } from '../../../contract/errors.ts';
import { site } from '../../kit/api/site.ts';
import { addDays, dayOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { SelectField, TextField } from '../../kit/ui/fields.tsx';
import type { FormValues } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';

export type Obstacle = NonNullable<ProblemDetails['obstacles']>[number];

const leaveOut = 'none';

export const readSeries = (
  { text }: FormValues,
  obstacles: Obstacle[],
): Pick<NewSeries, 'count' | 'everyWeeks' | 'instead'> => ({
  count: Number(text('count')),
  everyWeeks: Number(text('everyWeeks')),
  instead: obstacles.map(({ date }) => ({ date, slotId: text(date) === leaveOut ? null : text(date) })),
});

/** A date that has been settled stays on the list when a later attempt finds another in the way. */
export const withObstacles = (known: Obstacle[], found: Obstacle[]) =>
  [...known.filter(({ date }) => !found.some((other) => other.date === date)), ...found].sort((a, b) =>
    a.date.localeCompare(b.date),
  );

interface SeriesFieldsProps {
  start: string;
  obstacles: Obstacle[];
  onPatternChange(): void;
}

export function SeriesFields({ start, obstacles, onPatternChange }: SeriesFieldsProps) {
  const t = useMessages();
  const format = useFormat();
  const [pattern, setPattern] = useState({ count: '4', everyWeeks: '1' });
  const weeks = (Number(pattern.count) - 1) * Number(pattern.everyWeeks);
  const field = (name: keyof typeof pattern) => ({
    name,
    type: 'number',
    value: pattern[name],
    onChange(value: string) {
      setPattern({ ...pattern, [name]: value });
      onPatternChange();
    },
  });
  return (
    <>
      <div className="field-row">
        <TextField {...field('count')} label={t.seriesCount} autoFocus />
        <TextField {...field('everyWeeks')} label={t.everyWeeks} />
      </div>
      {weeks > 0 && weeks < 1500 && (
        <p className="small muted">
          {t.seriesEnds(format.day(addDays(dayOf(start), 7 * Math.round(weeks))), site().bookingHorizonDays)}
        </p>
      )}
      {obstacles.length > 0 && (
        <Notice tone="warning" title={t.inTheWay}>
          {t.inTheWayText}
        </Notice>
      )}
      {obstacles.map(({ date, cause, alternatives }) => (
        <SelectField key={date} name={date} label={`${format.fullDay(date)}: ${t.obstacles[cause]}`}>
          {alternatives.map(({ slotId, start }) => (
            <option key={slotId} value={slotId}>
              {format.fullMoment(start)}
            </option>
          ))}
          <option value={leaveOut}>{t.leaveOut}</option>
        </SelectField>
      ))}
    </>
  );
}
