import { useSession } from '../../kit/api/session.ts';
import { site } from '../../kit/api/site.ts';
import { useMessages } from './desk-messages.ts';

/** Only reception's role may count requests, so a doctor who has that role too gets a standing reminder. */
export function RequestsInOtherRole() {
  const t = useMessages();
  const { user } = useSession();
  return site().publicBooking && user.roles.includes('staff') && <p className="small muted">{t.inOtherRole}</p>;
}
