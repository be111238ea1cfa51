import { useQuery } from '@tanstack/react-query';
import { site } from '../../kit/api/site.ts';
import { MenuCount } from '../../kit/ui/menu-count.tsx';
import { waitlistCount } from './count.ts';
import { useMessages } from './messages.ts';

/** It names nobody, so reception's screens ask it first whether there is anything to read. */
export const useWaitlistCount = () =>
  useQuery({ ...waitlistCount, refetchInterval: 15_000, enabled: site().waitlist }).data;

export default function OfferCount() {
  return <MenuCount count={useWaitlistCount()?.offers} label={useMessages().toRing} />;
}
