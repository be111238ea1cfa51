import { useApi } from '../../kit/api/queries.ts';
import { site } from '../../kit/api/site.ts';
import { MenuCount } from '../../kit/ui/menu-count.tsx';
import { useMessages } from './messages.ts';

/** It names nobody, so reception's screens ask it first whether there is anything to read. */
export const useWaitlistCount = () =>
  useApi('GET /waitlist/count', { background: true }, { pollSeconds: 15, enabled: site().waitlist }).data;

export default function OfferCount() {
  return <MenuCount count={useWaitlistCount()?.offers} label={useMessages().toRing} />;
}
