import { CalendarX } from 'lucide-react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import type { Slot } from '../../../contract/clinic/slots.ts';
import { fullName } from '../../../contract/text.ts';
import { useWholeList } from '../../kit/api/queries.ts';
import { addDays, daysBetween, instantAt, today } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Empty } from '../../kit/ui/notice.tsx';
import { DayStrip } from './day-strip.tsx';
import { useMessages } from './messages.ts';
import { type Choosing, useRoutes, type Wanted } from './wanted.ts';
import './booking.css';

interface PickerProps {
  wanted: Wanted;
  onPick(slot: Slot): void;
}

/** One stop for the Tab key; the arrow keys, or typing an hour, move within it. */
function Times({ day, wanted, onPick }: PickerProps & { day: string }) {
  const t = useMessages();
  const format = useFormat();
  const query = useWholeList(useRoutes().slots, {
    query: { ...wanted, from: instantAt(day), to: instantAt(addDays(day, 1)) },
  });
  return (
    <div className="times-of-day">
      <strong>{format.fullDay(day)}</strong>
      <Loaded query={query}>
        {(slots) => {
          const bookable = slots.filter(({ actions }) => actions.includes('book'));
          const severalDoctors = new Set(bookable.map(({ doctor }) => doctor.id)).size > 1;
          if (bookable.length === 0) return <p className="muted">{t.noneFree}</p>;
          return (
            <ListBox
              className="times"
              layout="grid"
              aria-label={t.timesOn(format.fullDay(day))}
              data-named={severalDoctors || undefined}
            >
              {bookable.map((slot) => (
                <ListBoxItem
                  key={slot.id}
                  id={slot.id}
                  className="time"
                  textValue={format.time(slot.start)}
                  onAction={() => onPick(slot)}
                >
                  <strong>{format.time(slot.start)}</strong> {severalDoctors && <span>{fullName(slot.doctor)}</span>}
                </ListBoxItem>
              ))}
            </ListBox>
          );
        }}
      </Loaded>
    </div>
  );
}

/** Opens on the first day that has a free time. */
export function SlotPicker({ wanted, choosing: [chosen, change], onPick }: PickerProps & { choosing: Choosing }) {
  const t = useMessages();
  const query = useWholeList(useRoutes().days, { query: wanted });
  return (
    <Loaded query={query}>
      {(days) => {
        const freeDays = days.map(({ date }) => date);
        const day = freeDays.find((date) => date >= (chosen.day ?? '')) ?? freeDays.at(-1);
        if (!day) {
          return (
            <Empty icon={CalendarX} title={t.noneFree}>
              {t.noneFreeText}
            </Empty>
          );
        }
        const from = addDays(today(), Math.floor(daysBetween(today(), day) / 7) * 7);
        const choose = (date: string) => change({ day: date }, { replace: true });
        // Once a time is picked the day stays, even if an earlier one comes free.
        const pick = (slot: Slot) => {
          choose(day);
          onPick(slot);
        };
        return (
          <>
            <DayStrip from={from} freeDays={freeDays} value={day} onChange={choose} />
            <Times day={day} wanted={wanted} onPick={pick} />
          </>
        );
      }}
    </Loaded>
  );
}
