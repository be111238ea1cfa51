import { ShieldAlert, ShieldCheck } from 'lucide-react';
import type { Alert } from '../../../contract/security/alerts.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { usePages } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Empty, IconTile } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { Segmented } from '../../kit/ui/segmented.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { useMessages } from './messages.ts';

function AlertRow({ alert: { id, at, kind, user, address: ip, dismissed } }: { alert: Alert }) {
  const t = useMessages();
  const format = useFormat();

  async function act(call: Promise<unknown>, outcome: string) {
    await call;
    notify(outcome);
  }

  return (
    <Row
      media={<IconTile icon={ShieldAlert} tone={dismissed ? 'neutral' : 'danger'} />}
      title={t.kinds[kind]}
      detail={dotted(format.nearMoment(at), user && `${fullName(user)} (${user.login})`, ip)}
    >
      {ip && (
        <ConfirmButton
          size="small"
          question={t.block(ip)}
          onConfirm={() =>
            act(api('POST /firewall/rules', { body: { kind: 'deny', range: ip, note: t.kinds[kind] } }), t.blocked)
          }
        >
          {t.block(ip).confirm}
        </ConfirmButton>
      )}
      {user && (
        <ConfirmButton
          size="small"
          question={t.endSessions(fullName(user))}
          onConfirm={() => act(api('DELETE /users/:id/sessions', { params: { id: user.id } }), t.sessionsEnded)}
        >
          {t.endSessions('').confirm}
        </ConfirmButton>
      )}
      {!dismissed && (
        <Button
          size="small"
          variant="quiet"
          onPress={() => act(api('POST /alerts/:id/dismiss', { params: { id } }), t.dismissed)}
        >
          {t.dismiss}
        </Button>
      )}
    </Row>
  );
}

export function AlertsCard() {
  const t = useMessages();
  const [search, changeSearch] = useUrlSearch();
  const alerts = search.alerts === 'dismissed' ? 'dismissed' : 'open';
  const query = usePages(
    'GET /alerts',
    { query: { dismissed: String(alerts !== 'open'), limit: 10 } },
    { pollSeconds: 30 },
  );
  return (
    <Card
      title={t.alerts}
      actions={
        <Segmented
          label={t.which}
          options={t.alertViews}
          value={alerts}
          onChange={(value) => changeSearch({ alerts: value })}
        />
      }
    >
      <LoadedPages query={query} empty={<Empty icon={ShieldCheck} title={t.noAlerts} />}>
        {(items) => (
          <Rows>
            {items.map((alert) => (
              <AlertRow key={alert.id} alert={alert} />
            ))}
          </Rows>
        )}
      </LoadedPages>
    </Card>
  );
}
