import { api } from '../../kit/api/client.ts';
import { useWholeList } from '../../kit/api/queries.ts';
import { Page } from '../../kit/ui/page.tsx';
import { DaysOffCard } from './days-off.tsx';
import { useMessages } from './messages.ts';

export default function ClosuresPage() {
  const t = useMessages();
  return (
    <Page title={t.closures} lead={t.closuresLead} narrow>
      <DaysOffCard
        kind="closure"
        query={useWholeList('GET /closures')}
        add={(body) => api('POST /closures', { body })}
        withdraw={(id) => api('DELETE /closures/:id', { params: { id } })}
      />
    </Page>
  );
}
