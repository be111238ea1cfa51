import { Link } from '@tanstack/react-router';
import { History } from 'lucide-react';
import { fullName } from '../../../contract/text.ts';
import { usePages } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Empty } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { DateLeaf, VisitBadges } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';

export default function PastVisitsPage() {
  const t = useMessages();
  const format = useFormat();
  const history = usePages('GET /users/:id/history', { params: { id: useSession().user.id }, query: { limit: 15 } });
  return (
    <Page title={t.pastVisits} lead={t.pastVisitsLead} narrow>
      <Card>
        <LoadedPages query={history} empty={<Empty icon={History} title={t.noPastVisits} />}>
          {(visits) => (
            <Rows>
              {visits.map((visit) => (
                <Row
                  key={visit.id}
                  media={<DateLeaf instant={visit.start} />}
                  title={
                    <Link to="/consultations/$id" params={{ id: visit.id }}>
                      {fullName(visit.patient)}
                    </Link>
                  }
                  badges={<VisitBadges visit={visit} />}
                  detail={format.fullMoment(visit.start)}
                />
              ))}
            </Rows>
          )}
        </LoadedPages>
      </Card>
    </Page>
  );
}
