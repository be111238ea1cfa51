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

/** A code that has no words of its own takes those of its kind. */
const kinds: [RegExp, string][] = [
  [/^4\d\d$/, '4xx'],
  [/^5\d\d$/, '5xx'],
  [/CERT|^UNABLE_TO/, 'certificate'],
  [/^ERR_(SSL|TLS)/, 'ETLS'],
  [/^E(HOST|NET)UNREACH$/, 'ESOCKET'],
  [/^EAI_/, 'EDNS'],
  [/^(ECONNRESET|EPIPE|EPROTO)$/, 'ECONNECTION'],
];

function useCause() {
  const { causes } = useMessages();
  const known: Record<string, string> = causes;
  return (code = '') => {
    const words = known[code.replace(/ .*/, '')] ?? known[kinds.find(([pattern]) => pattern.test(code))?.[1] ?? ''];
    if (!words) return code;
    // Another system's code helps whoever runs the server. Ours adds nothing to the words.
    return /^[a-z_]+$/.test(code) ? words : `${words} (${code})`;
  };
}

type Outcome = ResponseOf<'POST /checks/message'>;

interface TestDialogProps {
  channel: Channel;
  onTested(outcome: Outcome): void;
  onClose(): void;
}

function TestDialog({ channel, onTested, onClose }: TestDialogProps) {
  const t = useMessages();
  const cause = useCause();
  const { user } = useSession();
  const [outcome, setOutcome] = useState<Outcome>();

  async function send({ text }: FormValues) {
    setOutcome(undefined);
    const result = await api('POST /checks/message', { body: { channel, to: text('to') }, quiet: true });
    setOutcome(result);
    onTested(result);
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

function CheckRow({ check }: { check: Check }) {
  const { part, finding, cause, address, at } = check;
  const t = useMessages();
  const format = useFormat();
  const explain = useCause();
  const channel = part === 'mail' ? 'email' : part === 'sms' ? 'sms' : undefined;
  // The server's check only signs in, so it can pass while no message goes.
  const [test, setTest] = useState<Outcome>();
  const failed = test?.sent === false && check.state !== 'problem' ? test : undefined;
  const state = failed ? 'problem' : check.state;
  const found = finding === 'not_set' ? t.notSet[channel ?? 'email'] : t.findings[finding];
  return (
    <Row
      media={<IconTile {...looks[state]} />}
      title={t.parts[part]}
      badges={state === 'problem' && <Badge tone="danger">{t.problem}</Badge>}
      detail={dotted(
        failed ? t.testFailed : found,
        explain(failed ? failed.cause : cause),
        address,
        at && (part === 'backup' ? t.madeAt : t.validUntil)(format.moment(at)),
      )}
    >
      {channel && finding !== 'not_set' && (
        <DialogButton
          size="small"
          dialog={(close) => <TestDialog channel={channel} onTested={setTest} onClose={close} />}
        >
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
