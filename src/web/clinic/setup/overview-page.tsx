import { Check, CircleDashed } from 'lucide-react';
import type { ResponseOf } from '../../kit/api/http.ts';
import { useApi } from '../../kit/api/queries.ts';
import { site } from '../../kit/api/site.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Badge, IconTile } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { UndeliveredNotice } from '../../security/contacts/undelivered-notice.tsx';
import { AlertsCard } from '../../security/monitoring/alerts-card.tsx';
import { TrafficCharts } from '../../security/monitoring/traffic-charts.tsx';
import { ListCard } from '../icd10/list-card.tsx';
import { OpeningsCard } from '../record-grants/openings-card.tsx';
import { RecordsCard } from '../retention/records-card.tsx';
import { TypesLink } from '../visit-types/type-parts.tsx';
import { useMessages } from './messages.ts';

function Checklist({ steps }: { steps: ResponseOf<'GET /setup'>['items'] }) {
  const t = useMessages();
  const doneCount = steps.filter(({ done }) => done).length;
  if (doneCount === steps.length) return null;
  const isOpen = steps.some(({ step, done }) => step === 'slots' && done);
  const guide = !isOpen && (
    <ButtonLink to="/guide" variant="primary" size="large">
      {t.startGuide}
    </ButtonLink>
  );
  return (
    <Card title={t.checklist} lead={t.progress(doneCount, steps.length)} actions={guide}>
      <Rows>
        {steps.map(({ step, done }) => (
          <Row
            key={step}
            media={<IconTile icon={done ? Check : CircleDashed} tone={done ? 'success' : 'neutral'} />}
            title={t.steps[step][0]}
            badges={done && <Badge tone="success">{t.done}</Badge>}
            detail={!done && t.steps[step][1]}
          >
            {!done && (step === 'doctor' || step === 'staff') && (
              <ButtonLink to="/accounts" search={{ new: step }} size="small">
                {t.addAccount}
              </ButtonLink>
            )}
            {!done && step === 'name' && (
              <ButtonLink to="/settings" size="small">
                {t.toSettings}
              </ButtonLink>
            )}
          </Row>
        ))}
      </Rows>
    </Card>
  );
}

export default function OverviewPage() {
  const t = useMessages();
  const setup = useApi('GET /setup');
  return (
    <Page title={t.overview} lead={site().name} actions={<TypesLink />} narrow>
      <Loaded query={setup}>{({ items }) => <Checklist steps={items} />}</Loaded>
      <UndeliveredNotice />
      <AlertsCard />
      <OpeningsCard />
      <TrafficCharts />
      <ListCard />
      <RecordsCard />
    </Page>
  );
}
