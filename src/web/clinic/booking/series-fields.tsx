import type { NewSeries } from '../../../contract/clinic/series.ts';
import type { ProblemDetails } from '../../../contract/errors.ts';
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

export function SeriesFields({ obstacles, onPatternChange }: { obstacles: Obstacle[]; onPatternChange(): void }) {
  const t = useMessages();
  const format = useFormat();
  return (
    <>
      <div className="field-row">
        <TextField
          name="count"
          label={t.seriesCount}
          type="number"
          defaultValue="4"
          onChange={onPatternChange}
          autoFocus
        />
        <TextField name="everyWeeks" label={t.everyWeeks} type="number" defaultValue="1" onChange={onPatternChange} />
      </div>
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
