import { usePages } from '../../kit/api/queries.ts';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { SessionList } from '../sessions/session-list.tsx';
import { AlertsCard } from './alerts-card.tsx';
import { useMessages } from './messages.ts';
import { TrafficCharts } from './traffic-charts.tsx';

export default function SecurityPage() {
  const t = useMessages();
  const sessions = usePages('GET /sessions', { query: { limit: 20 } });
  return (
    <Page title={t.security} lead={t.securityLead}>
      <TrafficCharts />
      <AlertsCard />
      <Card title={t.sessions}>
        <LoadedPages query={sessions} empty={null}>
          {(items) => <SessionList sessions={items} showOwners />}
        </LoadedPages>
      </Card>
    </Page>
  );
}
