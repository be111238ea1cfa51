import { useState } from 'react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { dayOf, today } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Segmented } from '../../kit/ui/segmented.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { TypeSelect } from '../visit-types/type-parts.tsx';
import { MarkButton } from '../visits/visit-buttons.tsx';
import { WithdrawButton } from '../visits/withdraw-button.tsx';
import { HereNow } from './here-now.tsx';
import { useMessages } from './messages.ts';
import { OtherTime } from './other-time.tsx';

/** A visit that nobody booked: for someone who is at the desk, or at any time from a week ago on. */
export function WalkInDialog({ patient, onClose }: { patient: Visit['patient']; onClose(): void }) {
  const t = useMessages();
  const format = useFormat();
  const [when, setWhen] = useState<keyof typeof t.when>('now');
  const common = useCommon();
  const [past, setPast] = useState<Visit>();
  const [typeId, setTypeId] = useState<string>();
  const query = useWholeList('GET /doctors');
  const types = useApi('GET /visit-types').data?.items ?? [];
  const type = types.find(({ id }) => id === typeId);
  const calendar = useApi('GET /users/:id/calendar', { params: { id: patient.id } }).data?.items ?? [];
  const todays = calendar.filter(({ start, finishedAt }) => dayOf(start) === today() && !finishedAt);
  const View = when === 'now' ? HereNow : OtherTime;

  function entered(visit: Visit) {
    // It is about to leave reception's sight, so this is the moment to see a mistake.
    if (visit.actions.includes('withdraw')) return setPast(visit);
    notify(t.entered(fullName(patient), format.nearMoment(visit.start)));
    onClose();
  }

  if (past) {
    return (
      <Dialog title={t.entered(fullName(patient), format.momentInSentence(past.start))} onClose={onClose}>
        <p className="muted">{t.pastEntered}</p>
        <div className="form-actions">
          <Button variant="primary" autoFocus onPress={onClose}>
            {common.done}
          </Button>
          <WithdrawButton visit={past} onWithdrawn={() => setPast(undefined)} />
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog title={t.walkInOf(fullName(patient))} wide onClose={onClose}>
      {todays.map((visit) => (
        <Notice
          key={visit.id}
          tone="warning"
          action={visit.status !== 'arrived' && <MarkButton visit={visit} mark="arrival" />}
        >
          {t.hasVisit(format.time(visit.start))}
        </Notice>
      ))}
      <Segmented label={t.whenLabel} options={t.when} value={when} onChange={(chosen) => setWhen(chosen)} />
      <TypeSelect types={types} value={type} onChange={setTypeId} />
      <Loaded query={query}>
        {(all) => {
          const doctors = all.filter(({ id }) => id !== patient.id && (!type || type.doctorIds.includes(id)));
          if (doctors.length === 0) return <p className="muted">{t.noDoctors}</p>;
          return <View patientId={patient.id} doctors={doctors} type={type} onEntered={entered} />;
        }}
      </Loaded>
    </Dialog>
  );
}
