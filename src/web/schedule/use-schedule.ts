import { useEffect, useRef } from 'react';
import { refetch, useApi } from '../api/queries.ts';

/** Reading the schedule lands in patients' access logs. So its pulse is polled, and it is read again only on a change. */
export function useSchedule(from: string, days: number) {
  const heartbeat = useApi('GET /me/schedule/pulse', { background: true }, { pollSeconds: 5 });
  const pulse = heartbeat.data?.pulse;
  const seen = useRef(pulse);

  useEffect(() => {
    if (seen.current !== undefined && seen.current !== pulse) void refetch('GET /me/schedule');
    seen.current = pulse;
  }, [pulse]);

  // The pulse comes first, or a change between the two answers would go unseen.
  return useApi('GET /me/schedule', { query: { from, days } }, { enabled: heartbeat.isFetched });
}
