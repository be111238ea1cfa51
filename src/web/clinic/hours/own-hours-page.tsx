import { useSession } from '../../kit/api/session.ts';
import { Page } from '../../kit/ui/page.tsx';
import { FeedCard } from '../calendar-feed/feed-card.tsx';
import { LeaveCard } from './days-off.tsx';
import { useMessages } from './messages.ts';
import { WeeklyHoursCard } from './weekly-hours.tsx';

export default function OwnHoursPage() {
  const t = useMessages();
  const { user } = useSession();
  return (
    <Page title={t.hoursAndLeave} narrow>
      <WeeklyHoursCard doctorId={user.id} />
      <LeaveCard doctorId={user.id} />
      <FeedCard />
    </Page>
  );
}
