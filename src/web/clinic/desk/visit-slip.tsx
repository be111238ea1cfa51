import { Eye, Printer } from 'lucide-react';
import { useState } from 'react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { now } from '../../kit/api/clock.ts';
import { site } from '../../kit/api/site.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { useMessages as useVisitMessages } from '../visits/messages.ts';
import { isRemote } from '../visits/stage.ts';
import { useWhereabouts } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';
import './desk.css';

interface SlipProps {
  patient: Visit['patient'];
  visits: Visit[];
}

function Slip({ patient, onClose, ...props }: SlipProps & { onClose(): void }) {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const whereabouts = useWhereabouts();
  const { reference, modes } = useVisitMessages();
  const [visits, setVisits] = useState(props.visits);
  const { name, address, phone } = site();
  const revealOne = ({ id }: Visit) => api('POST /visits/:id/reveal-doctor', { params: { id }, quiet: true });

  return (
    <Dialog title={t.slipTitle} onClose={onClose}>
      <div className="visit-slip">
        <strong>{fullName(patient)}</strong>
        <ol>
          {visits.map((visit) => (
            <li key={visit.id}>
              <strong>{format.fullMoment(visit.start)}</strong>
              <p className="small">
                {dotted(
                  visit.mode && isRemote(visit) && modes[visit.mode],
                  whereabouts(visit),
                  reference(visit.reference),
                )}
              </p>
            </li>
          ))}
        </ol>
        <p className="small muted">{dotted(name, address, phone?.replaceAll(' ', '\u00a0'))}</p>
      </div>
      <div className="form-actions">
        <Button variant="primary" icon={Printer} autoFocus onPress={() => print()}>
          {common.print}
        </Button>
        {visits.some(({ doctor }) => !doctor) && (
          <Button icon={Eye} onPress={() => Promise.all(visits.map(revealOne)).then(setVisits)}>
            {t.addDoctors}
          </Button>
        )}
      </div>
    </Dialog>
  );
}

export function SlipButton({ patient, visits }: SlipProps) {
  const t = useMessages();
  const toCome = visits.filter(
    ({ status, start, needsRebooking }) => status === 'booked' && !needsRebooking && Date.parse(start) > now(),
  );
  return (
    toCome.length > 0 && (
      <DialogButton icon={Printer} dialog={(close) => <Slip patient={patient} visits={toCome} onClose={close} />}>
        {t.slip}
      </DialogButton>
    )
  );
}
