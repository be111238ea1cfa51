import type { HoursBlock } from '../../../contract/clinic/hours.ts';
import { mondayOf, today, weekFrom } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { dotted } from '../../kit/ui/rows.tsx';
import { useMessages } from './messages.ts';

export const useWeekdays = () => weekFrom(mondayOf(today())).map(useFormat().weekday);

export function HoursSummary({ weekly }: { weekly: HoursBlock[] }) {
  const t = useMessages();
  const weekdays = useWeekdays();
  const lines = weekly.map(({ weekday, from, to, minutes, room }) =>
    dotted(`${weekdays[weekday - 1]} ${from}–${to}`, `${minutes} min`, room && `${t.room} ${room}`),
  );
  return (lines.length > 0 ? lines : [t.notWorking]).map((line) => <p key={line}>{line}</p>);
}
