import { Download, Eye, ScrollText } from 'lucide-react';
import { useState } from 'react';
import type { AuditEntry } from '../../../contract/security/audit.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { download } from '../../kit/api/download.ts';
import { usePages } from '../../kit/api/queries.ts';
import { useCommon, useDomainWords } from '../../kit/i18n/common.ts';
import { today } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Badge, Empty } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Table } from '../../kit/ui/table.tsx';
import { AuditFilters, useAuditFilter } from './audit-filters.tsx';
import { useAuditWords } from './audit-words.ts';
import { useMessages } from './messages.ts';

function EntryRow(props: { entry: AuditEntry }) {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const language = useLanguage();
  const actions = useAuditWords();
  const [{ id, at, action, actor, subject, subjectHidden, address: ip, detail }, setEntry] = useState(props.entry);
  const reveal = () => api('POST /audit/:id/reveal', { params: { id }, quiet: true }).then(setEntry);
  return (
    <tr>
      <td className="muted">{format.moment(at)}</td>
      <td>
        <strong>{actions[action].trail[language]}</strong>
        {detail && <p className="small muted">{detail}</p>}
      </td>
      <td data-label={t.actor}>
        {actor ? fullName(actor) : <span className="muted">{t.nobody}</span>}{' '}
        {actor?.role && <Badge>{common.roles[actor.role]}</Badge>}
      </td>
      <td data-label={t.subject}>
        {subject && fullName(subject)}
        {!subject && subjectHidden && (
          <ConfirmButton size="small" icon={Eye} question={t.reveal} onConfirm={reveal}>
            {t.reveal.confirm}
          </ConfirmButton>
        )}
      </td>
      <td data-label={t.ip}>{ip && <code>{ip}</code>}</td>
    </tr>
  );
}

export default function AuditPage() {
  const t = useMessages();
  const words = useDomainWords();
  const filter = useAuditFilter();
  const trail = usePages('GET /audit', { query: { ...filter, limit: 30 } }, { keepPrevious: true });
  const empty = (
    <Empty icon={ScrollText} title={t.noEntries}>
      {t.noEntriesText}
    </Empty>
  );
  return (
    <Page
      title={t.audit}
      lead={words.auditLead}
      actions={
        <Button icon={Download} onPress={() => download(`audit-${today()}.csv`, 'GET /audit.csv', { query: filter })}>
          {t.export}
        </Button>
      }
    >
      <AuditFilters sample={trail.data?.[0]} />
      <Card>
        <LoadedPages query={trail} empty={empty}>
          {(entries) => (
            <Table headings={[t.when, t.action, t.actor, t.subject, t.ip]}>
              {entries.map((entry) => (
                <EntryRow key={entry.id} entry={entry} />
              ))}
            </Table>
          )}
        </LoadedPages>
      </Card>
    </Page>
  );
}
