import { usePages } from '../../kit/api/queries.ts';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { BackLink, Card, Page } from '../../kit/ui/page.tsx';
import { DisclosureRows } from './disclosure-rows.tsx';
import { useMessages } from './messages.ts';

export default function RegisterPage() {
  const t = useMessages();
  const query = usePages('GET /disclosures', { query: { limit: 25 } });
  return (
    <Page title={t.register} lead={t.registerLead} back={<BackLink to="/overview">{t.overview}</BackLink>} narrow>
      <Card>
        <LoadedPages query={query} empty={<p className="muted">{t.none}</p>}>
          {(items) => <DisclosureRows disclosures={items} named />}
        </LoadedPages>
      </Card>
    </Page>
  );
}
