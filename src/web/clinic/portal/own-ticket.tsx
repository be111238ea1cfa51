import { Video } from 'lucide-react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { VisitTicket } from '../visits/visit-ticket.tsx';
import { JoinButton } from '../waitlist/join-button.tsx';
import { usePlacesOf } from '../waitlist/waitlist-cards.tsx';
import { useMessages } from './messages.ts';

export function OwnTicket({ visit, title }: { visit: Visit; title?: string }) {
  const t = useMessages();
  const waits = usePlacesOf(visit.patient.id).data?.items.some((entry) => entry.visit?.id === visit.id);
  const joinButton = visit.actions.includes('move') && (
    <JoinButton variant="quiet" size="small" wish={{ visitId: visit.id }} />
  );
  return (
    <VisitTicket
      visit={visit}
      title={title}
      lead={
        title &&
        visit.mode === 'video' && (
          <ButtonLink to="/visits/$id" params={{ id: visit.id }} variant="primary" icon={Video}>
            {t.toVideo}
          </ButtonLink>
        )
      }
    >
      {waits ? <span className="small muted">{t.waitsForEarlier}</span> : joinButton}
    </VisitTicket>
  );
}
