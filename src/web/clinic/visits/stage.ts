import type { Visit } from '../../../contract/clinic/visits.ts';
import { dayOf } from '../../kit/i18n/days.ts';

export type Stage = 'expected' | 'late' | 'waiting' | 'withDoctor' | 'finished' | 'missed' | 'cancelled' | 'over';

export const isRemote = ({ mode }: Pick<Visit, 'mode'>) => mode === 'phone' || mode === 'video';

/** Where a visit stands for those who work at the clinic. The clock alone ends nothing before the day does. */
export function stageOf(visit: Visit, now: number): Stage {
  const ended = Date.parse(visit.end) <= now;
  if (visit.status === 'cancelled') return 'cancelled';
  if (visit.status === 'no_show') return 'missed';
  if (visit.finishedAt) return 'finished';
  if (ended && dayOf(visit.start) < dayOf(now)) return 'over';
  if (visit.withDoctor || visit.onCall) return 'withDoctor';
  if (visit.status === 'arrived') return ended && !visit.arrivedAt ? 'over' : 'waiting';
  // Nobody comes in for a remote visit, or for one that they have been told is off.
  const due = Date.parse(visit.start) <= now && !isRemote(visit) && !visit.needsRebooking;
  return due ? 'late' : 'expected';
}

export const countAt = (visits: Visit[], now: number, ...stages: Stage[]) =>
  visits.filter((visit) => stages.includes(stageOf(visit, now))).length;
