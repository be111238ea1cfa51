import { CalendarArrowDown, CalendarSync, X } from 'lucide-react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { download } from '../../kit/api/download.ts';
import { dayOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { Badge } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';
import { CancelButton } from './visit-buttons.tsx';
import { Appointment, hasEnded, VisitBadges } from './visit-parts.tsx';

/** A patient's own visit, with what they can do about it. */
export function VisitTicket({ visit, title }: { visit: Visit; title?: string }) {
  const t = useMessages();
  const format = useFormat();
  const { id, reference, actions } = visit;
  const upcoming = visit.status === 'booked' && !hasEnded(visit);
  const saveToCalendar = () => download(`${reference}.ics`, 'GET /visits/:id/calendar.ics', { params: { id } });

  return (
    <section className="card ticket" data-upcoming={upcoming || undefined} aria-label={title ?? t.visit}>
      <div className="cluster">
        {title && <h2>{title}</h2>}
        {upcoming && <Badge tone="accent">{format.relativeDay(dayOf(visit.start))}</Badge>}
        <VisitBadges visit={{ ...visit, hasNote: false }} />
      </div>
      <Appointment of={visit} />
      {upcoming && (
        <div className="ticket-actions no-print">
          <Button icon={CalendarArrowDown} onPress={saveToCalendar}>
            {t.addToCalendar}
          </Button>
          {actions.includes('move') && (
            <ButtonLink to="/book" search={{ move: id, doctor: visit.doctor?.id }} icon={CalendarSync}>
              {t.move}
            </ButtonLink>
          )}
          <CancelButton visit={visit} icon={X} />
        </div>
      )}
      {upcoming && !actions.includes('cancel') && <p className="small muted">{t.callToChange}</p>}
    </section>
  );
}
