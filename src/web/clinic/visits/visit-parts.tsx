import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { now } from '../../kit/api/clock.ts';
import { dayOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Badge } from '../../kit/ui/notice.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { useMessages } from './messages.ts';
import { isRemote } from './stage.ts';
import './visits.css';

const statusTones = { arrived: 'success', no_show: 'warning', cancelled: 'danger' } as const;

export const hasEnded = ({ end }: Visit) => Date.parse(end) <= now();

/** What is so whatever the hour. */
export function VisitFlags({ visit }: { visit: Visit }) {
  const t = useMessages();
  return (
    <>
      {visit.needsRebooking && <Badge tone="danger">{t.needsRebooking}</Badge>}
      {visit.patientInactive && <Badge tone="danger">{t.patientInactive}</Badge>}
      {visit.confirmed && <Badge tone="success">{t.confirmed}</Badge>}
      {visit.mode && isRemote(visit) && <Badge>{t.modes[visit.mode]}</Badge>}
      {visit.hasNote && <Badge tone="accent">{t.hasNote}</Badge>}
      {visit.hasFiles && <Badge tone="accent">{t.hasFiles}</Badge>}
    </>
  );
}

/** Only what is worth a glance: "booked" goes without saying, and so does "arrived" once the visit is over. */
export function VisitBadges({ visit }: { visit: Visit }) {
  const t = useMessages();
  const { status } = visit;
  const unremarkable = status === 'booked' || (status === 'arrived' && (hasEnded(visit) || visit.finishedAt));
  return (
    <>
      {!unremarkable && (
        <Badge tone={statusTones[status]}>
          {status === 'arrived' && isRemote(visit) ? t.joined : t.statuses[status]}
        </Badge>
      )}
      <VisitFlags visit={visit} />
    </>
  );
}

/** A leaf of a tear-off calendar. The date is always written out beside it too. */
export function DateLeaf({ instant }: { instant: string }) {
  const format = useFormat();
  const day = dayOf(instant);
  return (
    <span className="date-leaf" aria-hidden>
      <span>{format.shortMonth(day)}</span>
      <strong>{format.dayOfMonth(day)}</strong>
    </span>
  );
}

/** With whom and where, as far as the reader has been told. */
export function useWhereabouts() {
  const t = useMessages();
  return ({ doctor, room, type }: Pick<Visit, 'doctor' | 'room' | 'type'>) =>
    dotted(doctor && fullName(doctor), doctor?.specialty, type?.name, room && t.room(room));
}

export function Reason({ visit: { reason } }: { visit: Visit }) {
  const t = useMessages();
  return reason && <p className="reason">{t.reasonIs(reason)}</p>;
}

type Appointed = Pick<Visit, 'start' | 'end' | 'doctor' | 'room' | 'type'> & { reference?: string };

export function Appointment({ of }: { of: Appointed }) {
  const t = useMessages();
  const format = useFormat();
  return (
    <div className="appointment">
      <DateLeaf instant={of.start} />
      <div>
        <p className="appointment-time">
          <span>{format.fullDay(dayOf(of.start))},</span> <time dateTime={of.start}>{format.timeRange(of)}</time>
        </p>
        <p>{of.doctor && fullName(of.doctor)}</p>
        <p className="small muted">
          {dotted(
            of.doctor?.specialty,
            of.type?.name,
            of.room && t.room(of.room),
            of.reference && t.reference(of.reference),
          )}
        </p>
      </div>
    </div>
  );
}
