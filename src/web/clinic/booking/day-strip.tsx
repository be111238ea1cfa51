import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useId } from 'react';
import { addDays, weekFrom } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { useMessages } from './messages.ts';

interface DayStripProps {
  /** The first of the seven days shown. */
  from: string;
  freeDays: string[];
  value?: string;
  onChange(day: string): void;
}

export function DayStrip({ from, freeDays, value, onChange }: DayStripProps) {
  const t = useMessages();
  const format = useFormat();
  const name = useId();
  const last = addDays(from, 6);
  // Turning the page skips weeks that have nothing to offer.
  const earlier = freeDays.findLast((day) => day < from);
  const later = freeDays.find((day) => day > last);

  return (
    <div className="day-strip">
      <div className="day-strip-header">
        <strong aria-live="polite">{format.dayRange(from, last)}</strong>
        <Button
          icon={ChevronLeft}
          aria-label={t.earlier}
          isDisabled={!earlier}
          onPress={() => earlier && onChange(earlier)}
        />
        <Button icon={ChevronRight} aria-label={t.later} isDisabled={!later} onPress={() => later && onChange(later)} />
      </div>
      <div className="days" role="radiogroup" aria-label={t.day}>
        {weekFrom(from).map((day) => {
          const free = freeDays.includes(day);
          return (
            <label key={day}>
              <input
                type="radio"
                name={name}
                aria-label={free ? format.fullDay(day) : t.dayIsFull(format.fullDay(day))}
                disabled={!free}
                checked={day === value}
                onChange={() => onChange(day)}
              />
              <span>{format.shortWeekday(day)}</span>
              <strong>{format.dayOfMonth(day)}</strong>
            </label>
          );
        })}
      </div>
    </div>
  );
}
