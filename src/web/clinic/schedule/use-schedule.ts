import { useApi } from '../../kit/api/queries.ts';
import { usePulse } from '../visits/use-pulse.ts';

export function useSchedule(from: string, days: number) {
  const enabled = usePulse((): unknown => schedule.refetch());
  const schedule = useApi('GET /me/schedule', { query: { from, days } }, { enabled });
  return schedule;
}
