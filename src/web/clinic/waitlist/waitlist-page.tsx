import { ListOrdered } from 'lucide-react';
import { usePages } from '../../kit/api/queries.ts';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Empty } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { EntryRows } from './entry-rows.tsx';
import { useMessages } from './messages.ts';
import { OffersCard } from './waitlist-cards.tsx';

export default function WaitlistPage() {
  const t = useMessages();
  const query = usePages('GET /waitlist', { query: { limit: 25 } }, { pollSeconds: 15 });
  const nobody = (
    <Empty icon={ListOrdered} title={t.nobodyWaits}>
      {t.howToAdd}
    </Empty>
  );
  return (
    <Page title={t.waitlist} lead={t.lead} narrow>
      <OffersCard />
      <Card title={t.inLine}>
        <LoadedPages query={query} empty={nobody}>
          {(entries) => {
            const withoutOffer = entries.filter(({ offer }) => !offer);
            return withoutOffer.length > 0 ? <EntryRows entries={withoutOffer} named /> : nobody;
          }}
        </LoadedPages>
      </Card>
    </Page>
  );
}
