import { History } from 'lucide-react';
import { usePages } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Empty } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { useMessages } from './messages.ts';
import { PatientSearch } from './patient-search.tsx';
import { VisitLinks } from './visit-links.tsx';

export default function PastVisitsPage() {
  const t = useMessages();
  const missing = usePages('GET /me/missing-notes', { query: { limit: 10 } });
  const history = usePages('GET /users/:id/history', { params: { id: useSession().user.id }, query: { limit: 15 } });
  return (
    <Page title={t.pastVisits} lead={t.pastVisitsLead} narrow>
      <PatientSearch />
      {(missing.isError || Boolean(missing.data?.length)) && (
        <Card title={t.withoutNote}>
          <LoadedPages query={missing} empty={null}>
            {(visits) => <VisitLinks visits={visits} named />}
          </LoadedPages>
        </Card>
      )}
      <Card title={t.latest}>
        <LoadedPages query={history} empty={<Empty icon={History} title={t.noPastVisits} />}>
          {(visits) => <VisitLinks visits={visits} named />}
        </LoadedPages>
      </Card>
    </Page>
  );
}
