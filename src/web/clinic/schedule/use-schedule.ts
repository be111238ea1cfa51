import { useEffect, useRef } from 'react';
import { useApi } from '../../kit/api/queries.ts';

/** Reading the schedule lands in patients' access logs. So its pulse is polled, and it is read again only on a change. */
export function useSchedule(from: string, days: number) {
  const heartbeat = useApi('GET /me/schedule/pulse', { background: true }, { pollSeconds: 5 });
  const pulse = heartbeat.data?.pulse;
  const seen = useRef(pulse);
  // The pulse comes first, or a change between the two responses would go unseen.
  const schedule = useApi('GET /me/schedule', { query: { from, days } }, { enabled: heartbeat.isFetched });

  useEffect(() => {
    if (seen.current !== undefined && seen.current !== pulse) void schedule.refetch();
    seen.current = pulse;
  }, [pulse, schedule.refetch]);

  return schedule;
}
