import type { Visit } from '../../../contract/clinic/visits.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Badge, type Tone } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';
import { type Stage, stageOf } from './stage.ts';
import { VisitFlags } from './visit-parts.tsx';
import './visits.css';

interface Props {
  visit: Visit;
  now: number;
}

export const stageTones: Record<Stage, Tone> = {
  expected: 'accent',
  late: 'warning',
  waiting: 'success',
  withDoctor: 'accent',
  finished: 'neutral',
  missed: 'neutral',
  cancelled: 'danger',
  over: 'neutral',
};

/** The stage in words, with how long it has lasted. "Expected" goes without saying. */
export function useStageLabel() {
  const { stages, onCall } = useMessages();
  const format = useFormat();
  return (visit: Visit, now: number) => {
    const stage = stageOf(visit, now);
    if (stage === 'expected' || stage === 'over') return undefined;
    if (stage === 'withDoctor' && visit.onCall) return onCall;
    const since = stage === 'late' ? visit.start : stage === 'waiting' && visit.arrivedAt;
    const minutes = since ? Math.floor((now - Date.parse(since)) / 60_000) : 0;
    return minutes > 0 ? `${stages[stage]} ${format.duration(minutes)}` : stages[stage];
  };
}

export function StageBadges({ visit, now }: Props) {
  const label = useStageLabel()(visit, now);
  return (
    <>
      {label && <Badge tone={stageTones[stageOf(visit, now)]}>{label}</Badge>}
      <VisitFlags visit={visit} />
    </>
  );
}

export function VisitTime({ visit, now }: Props) {
  const format = useFormat();
  return (
    <span className="visit-time" data-tone={stageTones[stageOf(visit, now)]}>
      <strong>{format.time(visit.start)}</strong> {/* A length would tell the type of a masked visit. */}
      {visit.doctor && format.time(visit.end)}
    </span>
  );
}
