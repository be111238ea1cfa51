import { ChevronLeft, ChevronRight, Eye, List } from 'lucide-react';
import { useState } from 'react';
import { addDays, dayOf, parseDay } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { DateField } from '../../kit/ui/date-fields.tsx';
import { Page } from '../../kit/ui/page.tsx';
import { useNow } from '../../kit/ui/timing.ts';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { useShortcut } from '../../kit/ui/use-shortcut.ts';
import { UndeliveredNotice } from '../../security/contacts/undelivered-notice.tsx';
import { useMessages as useHoursMessages } from '../hours/messages.ts';
import { RequestsNotice } from '../requests/request-count.tsx';
import { OffersCard } from '../waitlist/waitlist-cards.tsx';
import { WalkInButton } from '../walk-in/walk-in-button.tsx';
import { DayCalendar } from './day-calendar.tsx';
import { DayList } from './day-list.tsx';
import { FindPatient, NewPatientButton } from './finding.tsx';
import { useMessages } from './messages.ts';
import { RebookingNotice } from './rebooking-count.tsx';
import './desk.css';

export default function DayPage() {
  const t = useMessages();
  const { previousDay, nextDay, date: dateLabel } = useHoursMessages();
  const format = useFormat();
  const now = useNow(20);
  const [search, changeSearch] = useUrlSearch();
  // Not in the address, so that a reload or Back never reveals anything by itself.
  const [revealed, setRevealed] = useState(false);
  // The search is beside the list, and takes the focus as it appears.
  useShortcut('F2', () => setRevealed(false));
  const today = dayOf(now);
  const asked = parseDay(search.date) ?? today;
  const isToday = asked <= today;
  const date = isToday ? today : asked;
  const show = (day: string) => changeSearch({ date: day > today ? day : undefined }, { replace: true });

  return (
    <Page
      title={t.today}
      heading={isToday ? t.today : format.fullDay(date)}
      actions={
        <>
          <WalkInButton />
          <NewPatientButton />
          <Button icon={revealed ? List : Eye} onPress={() => setRevealed(!revealed)}>
            {revealed ? t.showList : t.showCalendar}
          </Button>
        </>
      }
    >
      <div className="day-bar no-print" data-sticky={revealed || undefined}>
        <Button
          icon={ChevronLeft}
          aria-label={previousDay}
          isDisabled={isToday}
          onPress={() => show(addDays(date, -1))}
        />
        <DateField
          name="date"
          label={dateLabel}
          labelHidden
          value={date}
          onChange={(day) => parseDay(day) && show(day)}
        />
        <Button icon={ChevronRight} aria-label={nextDay} onPress={() => show(addDays(date, 1))} />
        {!isToday && <Button onPress={() => show(today)}>{t.today}</Button>}
        <p className="small muted">{revealed ? t.calendarHint : isToday && format.fullDay(date)}</p>
      </div>
      {revealed ? (
        <>
          <RebookingNotice />
          <DayCalendar date={date} now={now} />
        </>
      ) : (
        <div className="day-list">
          <FindPatient autoFocus={matchMedia('(width >= 36rem)').matches} />
          <div className="stack day-visits">
            <DayList date={date} now={now} isToday={isToday} />
          </div>
          <div className="stack">
            <RebookingNotice />
            <RequestsNotice />
            <UndeliveredNotice />
            <OffersCard />
          </div>
        </div>
      )}
    </Page>
  );
}
