import { Armchair, CalendarSync, Check, ClockAlert, type LucideIcon, Stethoscope, UserX } from 'lucide-react';
import type { Slot } from '../../../contract/clinic/slots.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { timeOf } from '../../kit/i18n/days.ts';
import { useMessages as useVisitMessages } from '../visits/messages.ts';
import { type Stage, stageOf } from '../visits/stage.ts';
import { useStageLabel } from '../visits/stage-parts.tsx';
import { useMessages } from './messages.ts';

const icons: Partial<Record<Stage, LucideIcon>> = {
  late: ClockAlert,
  waiting: Armchair,
  withDoctor: Stethoscope,
  finished: Check,
  missed: UserX,
};

export function VisitLabel({ visit, now }: { visit: Visit; now: number }) {
  const { needsRebooking } = useVisitMessages();
  const stage = useStageLabel()(visit, now);
  const Icon = visit.needsRebooking ? CalendarSync : icons[stageOf(visit, now)];
  return (
    <>
      <time>{timeOf(visit.start)}</time> <span>{`${visit.patient.lastName} ${visit.patient.firstName}`.trim()}</span>
      {Icon && <Icon role="img" aria-label={visit.needsRebooking ? needsRebooking : stage} />}
    </>
  );
}

export function SlotLabel({ slot }: { slot: Slot }) {
  return (
    <>
      <time>{timeOf(slot.start)}</time> {useMessages().free}
    </>
  );
}
