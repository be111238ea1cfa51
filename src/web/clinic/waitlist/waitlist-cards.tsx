import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { site } from '../../kit/api/site.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { EntryRows } from './entry-rows.tsx';
import { useMessages } from './messages.ts';
import { useWaitlistCount } from './offer-count.tsx';

export const usePlacesOf = (patientId: string) =>
  useApi('GET /users/:id/waitlist', { params: { id: patientId } }, { enabled: site().waitlist, pollSeconds: 30 });

/** What one patient waits for. Someone who waits for nothing has no card. */
export function PlacesCard({ patientId }: { patientId: string }) {
  const t = useMessages();
  const entries = usePlacesOf(patientId).data?.items ?? [];
  if (entries.length === 0) return null;
  return (
    <Card title={entries.some(({ offer }) => offer) ? t.timeCameFree : t.waitlist}>
      <EntryRows entries={entries} />
    </Card>
  );
}

/** Those for whom a time is being held. */
export function OffersCard() {
  const t = useMessages();
  const enabled = Boolean(useWaitlistCount()?.offers);
  const query = useWholeList('GET /waitlist', { query: { offered: 'true' } }, { enabled, pollSeconds: 15 });
  if (!enabled || query.data?.length === 0) return null;
  return (
    <Card title={t.ring} lead={t.ringLead}>
      <Loaded query={query}>{(entries) => <EntryRows entries={entries} named />}</Loaded>
    </Card>
  );
}
