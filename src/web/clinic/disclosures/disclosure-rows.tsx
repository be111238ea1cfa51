import type { Disclosure } from '../../../contract/clinic/disclosures.ts';
import { fullName } from '../../../contract/text.ts';
import { usePages } from '../../kit/api/queries.ts';
import { dayOf, typedDay } from '../../kit/i18n/days.ts';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { useMessages } from './messages.ts';

export function DisclosureRows({ disclosures, named }: { disclosures: Disclosure[]; named?: boolean }) {
  const t = useMessages();
  return (
    <Rows>
      {disclosures.map(({ id, at, patient, by, way, scope, recipient }) => (
        <Row
          key={id}
          title={dotted(named && fullName(patient), recipient ? t.to(recipient) : t.noRecipient)}
          detail={dotted(typedDay(dayOf(at)), t.scopes[scope], t.ways[way], t.by(fullName(by)))}
        />
      ))}
    </Rows>
  );
}

/** It appears with the first copy. */
export function CopiesCard({ patientId }: { patientId: string }) {
  const t = useMessages();
  const query = usePages('GET /users/:id/disclosures', { params: { id: patientId }, query: { limit: 5 } });
  if (!query.data?.length) return null;
  return (
    <Card title={t.copies}>
      <LoadedPages query={query} empty={null}>
        {(items) => <DisclosureRows disclosures={items} />}
      </LoadedPages>
    </Card>
  );
}
