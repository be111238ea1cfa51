import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useSession } from '../../kit/api/session.ts';
import { addDays, daysBetween, mondayOf, parseDay, today } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Page } from '../../kit/ui/page.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { AddSlotButton } from '../hours/single-slots.tsx';
import { useMessages } from './messages.ts';
import { useSchedule } from './use-schedule.ts';
import { WeekGrid } from './week-grid.tsx';

export default function WeekPage() {
  const t = useMessages();
  const format = useFormat();
  const { user } = useSession();
  const [{ from }, changeSearch] = useUrlSearch();
  const monday = mondayOf(parseDay(from) ?? today());
  const schedule = useSchedule(monday, 7);
  const turn = (days: number) => () => changeSearch({ from: addDays(monday, days) });
  return (
    <Page
      title={t.calendar}
      lead={<span aria-live="polite">{format.dayRange(monday, addDays(monday, 6))}</span>}
      actions={
        <>
          <Button icon={ChevronLeft} aria-label={t.previousWeek} onPress={turn(-7)} />
          <Button onPress={() => changeSearch({ from: undefined })}>{t.thisWeek}</Button>
          <Button icon={ChevronRight} aria-label={t.nextWeek} onPress={turn(7)} />
          <AddSlotButton
            doctorId={user.id}
            day={daysBetween(today(), monday) > 0 ? monday : today()}
            variant="primary"
          />
        </>
      }
    >
      <Loaded query={schedule}>{({ items }) => <WeekGrid days={items} />}</Loaded>
    </Page>
  );
}
