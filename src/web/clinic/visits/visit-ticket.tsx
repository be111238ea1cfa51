import { CalendarArrowDown, CalendarSync, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { download } from '../../kit/api/download.ts';
import { dayOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { Badge, Notice } from '../../kit/ui/notice.tsx';
import { CancelButton } from './cancel-button.tsx';
import { useMessages } from './messages.ts';
import { ReasonButton } from './reason-field.tsx';
import { isRemote } from './stage.ts';
import { Appointment, hasEnded, Reason, VisitBadges } from './visit-parts.tsx';

interface VisitTicketProps {
  visit: Visit;
  title?: string;
  /** The way into the visit, from another screen than its own. */
  lead?: ReactNode;
  /** More that can be done while the visit is to come. */
  children?: ReactNode;
}

/** A patient's own visit, with what they can do about it. */
export function VisitTicket({ visit, title, lead, children }: VisitTicketProps) {
  const t = useMessages();
  const format = useFormat();
  const { id, reference, actions, needsRebooking } = visit;
  const upcoming = visit.status === 'booked' && !hasEnded(visit);
  const goesAhead = upcoming && !needsRebooking;
  const saveToCalendar = () => download(`${reference}.ics`, 'GET /visits/:id/calendar.ics', { params: { id } });

  return (
    <section className="card ticket" data-upcoming={goesAhead || undefined} aria-label={title ?? t.visit}>
      <div className="cluster">
        {title && <h2>{title}</h2>}
        {upcoming && <Badge tone="accent">{format.relativeDay(dayOf(visit.start))}</Badge>}
        <VisitBadges visit={{ ...visit, hasNote: false }} />
      </div>
      <Appointment of={visit} />
      {needsRebooking && actions.includes('move') && <Notice tone="warning">{t.cannotGoAhead}</Notice>}
      {goesAhead && isRemote(visit) && <p>{t.stayAtHome}</p>}
      {lead && <div className="ticket-actions no-print">{lead}</div>}
      <Reason visit={visit} />
      {(upcoming || actions.includes('move')) && (
        <div className="ticket-actions no-print">
          {goesAhead && (
            <Button icon={CalendarArrowDown} onPress={saveToCalendar}>
              {t.addToCalendar}
            </Button>
          )}
          {actions.includes('move') && (
            <ButtonLink
              to="/book"
              search={{ move: id, doctor: visit.doctor?.id }}
              variant={needsRebooking ? 'primary' : 'secondary'}
              icon={CalendarSync}
            >
              {t.move}
            </ButtonLink>
          )}
          <CancelButton visit={visit} icon={X} />
        </div>
      )}
      {upcoming && !actions.includes('cancel') && <p className="small muted">{t.callToChange}</p>}
      {goesAhead && (
        <div className="cluster no-print">
          <ReasonButton visit={visit} />
          {children}
        </div>
      )}
    </section>
  );
}
