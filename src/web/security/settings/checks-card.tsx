import { CircleAlert, Info, Check as Tick } from 'lucide-react';
import { useState } from 'react';
import type { Channel } from '../../../contract/channels.ts';
import type { Check } from '../../../contract/security/settings.ts';
import { api } from '../../kit/api/client.ts';
import type { ResponseOf } from '../../kit/api/http.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Badge, IconTile, Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { useMessages } from './messages.ts';

const looks = {
  ok: { icon: Tick, tone: 'success' },
  note: { icon: Info, tone: 'neutral' },
  problem: { icon: CircleAlert, tone: 'danger' },
} as const;

function useCause() {
  const { causes } = useMessages();
  const known: Record<string, string> = causes;
  return (code = '') => {
    const words = known[code.replace(/ .*/, '')];
    return words ? `${words} (${code})` : code;
  };
}

function TestDialog({ channel, onClose }: { channel: Channel; onClose(): void }) {
  const t = useMessages();
  const cause = useCause();
  const { user } = useSession();
  const [outcome, setOutcome] = useState<ResponseOf<'POST /checks/message'>>();

  async function send({ text }: FormValues) {
    setOutcome(undefined);
    setOutcome(await api('POST /checks/message', { body: { channel, to: text('to') }, quiet: true }));
  }

  return (
    <Dialog title={t.sendTest} onClose={onClose}>
      <Form submit={t.send} onSubmit={send} unsaved={false}>
        <TextField
          name="to"
          label={t.to[channel]}
          defaultValue={channel === 'sms' ? user.phone : user.email}
          autoFocus
        />
        <div role="status">
          {outcome?.sent && <Notice tone="success">{t.sent}</Notice>}
          {outcome?.sent === false && (
            <Notice tone="danger" title={t.notSent}>
              {cause(outcome.cause)}
            </Notice>
          )}
        </div>
      </Form>
    </Dialog>
  );
}

function CheckRow({ check: { part, state, finding, cause, at } }: { check: Check }) {
  const t = useMessages();
  const format = useFormat();
  const explain = useCause();
  const channel = part === 'mail' ? 'email' : part === 'sms' ? 'sms' : undefined;
  return (
    <Row
      media={<IconTile {...looks[state]} />}
      title={t.parts[part]}
      badges={state === 'problem' && <Badge tone="danger">{t.problem}</Badge>}
      detail={dotted(
        finding === 'not_set' ? t.notSet[channel ?? 'email'] : t.findings[finding],
        explain(cause),
        at && (part === 'backup' ? t.madeAt : t.validUntil)(format.moment(at)),
      )}
    >
      {channel && finding !== 'not_set' && (
        <DialogButton size="small" dialog={(close) => <TestDialog channel={channel} onClose={close} />}>
          {t.sendTest}
        </DialogButton>
      )}
    </Row>
  );
}

export function ChecksCard() {
  const t = useMessages();
  const query = useApi('GET /checks');
  return (
    <Card
      title={t.checks}
      lead={t.checksLead}
      actions={
        <Button size="small" onPress={() => query.refetch()}>
          {t.checkAgain}
        </Button>
      }
    >
      <Loaded query={query}>
        {({ items }) => (
          <Rows>
            {items.map((check) => (
              <CheckRow key={check.part} check={check} />
            ))}
          </Rows>
        )}
      </Loaded>
    </Card>
  );
}
