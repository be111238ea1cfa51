import { fullName } from '../../../contract/text.ts';
import { usePages } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { useMessages } from './messages.ts';

/** It appears with the first opening, so a clinic that allows none never sees it. */
export function OpeningsCard() {
  const t = useMessages();
  const format = useFormat();
  const query = usePages('GET /record-openings', { query: { limit: 5 } });
  if (!query.data?.length) return null;
  return (
    <Card title={t.openings} lead={t.openingsLead}>
      <LoadedPages query={query} empty={null}>
        {(openings) => (
          <Rows>
            {openings.map(({ doctor, since, ground }) => (
              <Row
                key={doctor.id + since}
                title={fullName(doctor)}
                detail={dotted(format.nearMoment(since), ground && t.grounds[ground])}
              />
            ))}
          </Rows>
        )}
      </LoadedPages>
    </Card>
  );
}
