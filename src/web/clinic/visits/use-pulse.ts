import { useEffect, useEffectEvent, useRef } from 'react';
import { useApi } from '../../kit/api/queries.ts';

/**
 * Reading visits lands in patients' access logs. So a doctor's screens poll the pulse, and read again only on a change.
 * It returns whether they may first read: before the pulse, a change between the two responses would go unseen.
 */
export function usePulse(onChange: () => unknown, of: 'pulse' | 'files' = 'pulse') {
  const heartbeat = useApi('GET /me/schedule/pulse', { background: true }, { pollSeconds: 5 });
  const pulse = heartbeat.data?.[of];
  const seen = useRef(pulse);
  const changed = useEffectEvent(onChange);

  useEffect(() => {
    if (seen.current !== undefined && seen.current !== pulse) changed();
    seen.current = pulse;
  }, [pulse]);

  return heartbeat.isFetched;
}
