import { Phone, PhoneMissed } from 'lucide-react';
import type { ContactAttempt } from '../../../contract/clinic/ringing.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { minutesBetween } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { useMessages } from './messages.ts';

/** How many count towards the three that Polish primary care asks for. */
function spacedOut(attempts: ContactAttempt[]) {
  const counted: string[] = [];
  for (const { at } of attempts) if (minutesBetween(counted.at(-1) ?? '1970', at) >= 5) counted.push(at);
  return counted.length;
}

function Ringing({ visit }: { visit: Visit }) {
  const t = useMessages();
  const format = useFormat();
  const params = { id: visit.id };
  const query = useApi('GET /visits/:id/contact-attempts', { params });
  const record = (outcome: ContactAttempt['outcome']) =>
    api('POST /visits/:id/contact-attempts', { params, body: { outcome } });
  return (
    <Loaded query={query}>
      {({ items, phones, actions }) => (
        <div className="stack">
          {phones.map((person) => (
            <p key={person.id}>
              <a href={`tel:${person.phone.replace(/[^\d+]/g, '')}`}>
                <strong>{person.phone}</strong>
              </a>{' '}
              {fullName(person)}
            </p>
          ))}
          {items.length > 0 && (
            <ul aria-label={t.attempts}>
              {items.map(({ id, at, outcome }) => (
                <li key={id}>{dotted(format.nearMoment(at), t.outcomes[outcome])}</li>
              ))}
            </ul>
          )}
          {actions.includes('add') && (
            <>
              {phones.length === 0 && <Notice tone="warning">{t.noPhone}</Notice>}
              <div className="cluster no-print">
                <Button icon={Phone} onPress={() => record('reached')}>
                  {t.outcomes.reached}
                </Button>
                <Button icon={PhoneMissed} onPress={() => record('no_answer')}>
                  {t.outcomes.no_answer}
                </Button>
              </div>
              {visit.status === 'booked' && (
                <p className="small muted">{spacedOut(items) >= 3 ? t.triedEnough : t.rule}</p>
              )}
            </>
          )}
        </div>
      )}
    </Loaded>
  );
}

export function RingCard({ visit }: { visit: Visit }) {
  const t = useMessages();
  if (visit.mode === 'video')
    return (
      <Disclosure summary={t.ifVideoFails}>
        <Ringing visit={visit} />
      </Disclosure>
    );
  return (
    <Card title={t.title}>
      <Ringing visit={visit} />
    </Card>
  );
}
