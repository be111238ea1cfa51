import { Monitor, Smartphone } from 'lucide-react';
import type { OpenSession } from '../../../contract/security/sessions.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { Badge, IconTile } from '../../kit/ui/notice.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export function SessionList({ sessions, showOwners }: { sessions: OpenSession[]; showOwners?: boolean }) {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();

  async function end(id: string) {
    await api('DELETE /sessions/:id', { params: { id } });
    notify(t.sessionEnded);
  }

  return (
    <Rows>
      {sessions.map(({ id, user, role, browser, address: ip, lastActiveAt, current }) => (
        <Row
          key={id}
          media={<IconTile icon={/Android|iOS|iPhone/.test(browser) ? Smartphone : Monitor} tone="neutral" />}
          title={showOwners ? fullName(user) : browser || t.unknownBrowser}
          badges={current && <Badge tone="success">{t.thisDevice}</Badge>}
          detail={dotted(common.roles[role], showOwners && browser, ip, t.lastUsed(format.nearMoment(lastActiveAt)))}
        >
          {!current && (
            <ConfirmButton size="small" question={t.endQuestion} onConfirm={() => end(id)}>
              {t.endQuestion.confirm}
            </ConfirmButton>
          )}
        </Row>
      ))}
    </Rows>
  );
}
