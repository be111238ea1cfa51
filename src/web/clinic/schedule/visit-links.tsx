import { Link } from '@tanstack/react-router';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { useSession } from '../../kit/api/session.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { DateLeaf, VisitBadges } from '../visits/visit-parts.tsx';

/** `named` is for a list of several people. */
export function VisitLinks({ visits, named }: { visits: Visit[]; named?: boolean }) {
  const format = useFormat();
  const { user } = useSession();
  return (
    <Rows>
      {visits.map((visit) => (
        <Row
          key={visit.id}
          media={<DateLeaf instant={visit.start} />}
          title={
            <Link to="/consultations/$id" params={{ id: visit.id }}>
              {named ? fullName(visit.patient) : format.fullMoment(visit.start)}
            </Link>
          }
          badges={<VisitBadges visit={visit} />}
          detail={dotted(
            named && format.fullMoment(visit.start),
            visit.doctor?.id !== user.id && visit.doctor && fullName(visit.doctor),
            visit.type?.name,
          )}
        />
      ))}
    </Rows>
  );
}
