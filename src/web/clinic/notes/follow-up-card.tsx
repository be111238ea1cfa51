import type { Visit } from '../../../contract/clinic/visits.ts';
import { useApi } from '../../kit/api/queries.ts';
import { addDays, today } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { DialogButton } from '../../kit/ui/dialog.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { BookingSheet } from '../booking/booking-sheet.tsx';
import { useMessages } from './messages.ts';

const weeksAhead = [0, 1, 2, 4, 12];

/** The first click says roughly when, the second picks a time, and the third confirms. */
export function FollowUpCard({ visit }: { visit: Visit }) {
  const t = useMessages();
  const format = useFormat();
  const enabled = visit.actions.includes('bookFollowUp');
  const calendar = useApi('GET /users/:id/calendar', { params: { id: visit.patient.id } }, { enabled });
  const next = calendar.data?.items.find(({ start }) => start > visit.start);
  if (!enabled) return null;
  return (
    <Card title={t.followUp} lead={next && t.nextVisit(format.momentInSentence(next.start))}>
      <div className="cluster">
        {weeksAhead.map((weeks) => (
          <DialogButton
            key={weeks}
            size="small"
            dialog={(close) => (
              <BookingSheet patient={visit.patient} initial={{ day: addDays(today(), weeks * 7) }} onClose={close} />
            )}
          >
            {weeks === 0 ? t.soonest : t.inWeeks(weeks)}
          </DialogButton>
        ))}
      </div>
    </Card>
  );
}
