import { ShieldCheck } from 'lucide-react';
import type { AccessLogEntry } from '../../../contract/security/audit.ts';
import { fullName } from '../../../contract/text.ts';
import { lastPageOf, usePages } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { dayOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Badge, Empty } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Avatar, Row, Rows } from '../../kit/ui/rows.tsx';
import { Segmented } from '../../kit/ui/segmented.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { useAuditWords } from './audit-words.ts';
import { useMessages } from './messages.ts';
import './access-log.css';

type Group = [latest: AccessLogEntry, ...earlier: AccessLogEntry[]];

function groupBy(entries: AccessLogEntry[], keyOf: (entry: AccessLogEntry) => string) {
  const groups = new Map<string, Group>();
  for (const entry of entries) groups.set(keyOf(entry), [...(groups.get(keyOf(entry)) ?? []), entry]);
  return [...groups.values()];
}

/** All that one person did on one day, with each repeated action on one line. */
function ActorDay({ entries }: { entries: Group }) {
  const t = useMessages();
  const language = useLanguage();
  const actions = useAuditWords();
  const common = useCommon();
  const format = useFormat();
  const [{ actor, own, at, accessGivenAt }] = entries;
  const name = own ? t.you : accessGivenAt ? t.yourAccount : fullName(actor);
  return (
    <Row
      media={<Avatar person={actor} />}
      title={actor.role === 'system' ? t.system : name}
      badges={actor.role !== 'system' && <Badge>{common.roles[actor.role]}</Badge>}
      detail={
        <>
          {format.fullDay(dayOf(at))}
          {accessGivenAt && <p>{t.afterHandover(format.moment(accessGivenAt))}</p>}
          <ul className="accesses">
            {groupBy(entries, ({ action }) => action).map(([latest, ...earlier]) => (
              <li key={latest.id}>
                <span>
                  {actions[latest.action].log[language]}{' '}
                  {earlier.length > 0 && <Badge>{t.times(earlier.length + 1)}</Badge>}
                </span>
                <time>
                  {[...new Set([earlier.at(-1) ?? latest, latest].map((entry) => format.time(entry.at)))].join('–')}
                </time>
              </li>
            ))}
          </ul>
        </>
      }
    />
  );
}

/** The caller's own, or that of someone whom they act for. */
export function AccessLogCard({ personId }: { personId?: string }) {
  // Waiting for the words here, before the log is asked for, keeps its rows from blinking.
  useAuditWords();
  const t = useMessages();
  const [search, changeSearch] = useUrlSearch();
  const whose = search.whose === 'everyone' ? 'everyone' : 'others';
  const { user } = useSession();
  const words = personId && personId !== user.id ? t.ofAnother : t;
  const format = useFormat();
  const asked = {
    params: { id: personId ?? user.id },
    query: { othersOnly: String(whose === 'others'), limit: 100 },
  } as const;
  const log = usePages('GET /users/:id/access-log', asked);
  const isAtEnd = log.data !== undefined && !log.hasNextPage;
  const archivedUntil = lastPageOf('GET /users/:id/access-log', asked)?.archivedUntil;
  const reach = archivedUntil && format.day(dayOf(archivedUntil));
  return (
    <Card
      title={words.log}
      lead={words.logLead}
      actions={
        <Segmented
          label={t.whose}
          options={t.logViews}
          value={whose}
          onChange={(value) => changeSearch({ whose: value })}
        />
      }
    >
      <LoadedPages
        query={log}
        empty={<Empty icon={ShieldCheck} title={reach ? t.nobodySince(reach) : words.nobodyElse} />}
      >
        {(entries) => (
          <Rows>
            {groupBy(entries, ({ at, actor, own, accessGivenAt }) =>
              [dayOf(at), fullName(actor), actor.role, own, accessGivenAt].join(),
            ).map((group) => (
              <ActorDay key={group[0].id} entries={group} />
            ))}
          </Rows>
        )}
      </LoadedPages>
      {isAtEnd && reach && <p className="small muted">{t.reachesBack(reach)}</p>}
    </Card>
  );
}
