import { useState } from 'react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { api } from '../../kit/api/client.ts';

/** A visit with as much of its doctor as reception has asked to see, and the function that asks. */
export function useRevealed(visit: Visit) {
  const [revealed, setRevealed] = useState<Visit>();

  async function reveal() {
    const response = await api('POST /visits/:id/reveal-doctor', { params: { id: visit.id }, quiet: true });
    setRevealed(response);
    return response;
  }

  // A visit that has moved since may be with another doctor.
  const known =
    revealed?.start === visit.start
      ? { ...visit, doctor: revealed.doctor, room: revealed.room, type: revealed.type }
      : visit;
  return [known, reveal] as const;
}
