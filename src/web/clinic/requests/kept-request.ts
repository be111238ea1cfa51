import { useEffect } from 'react';
import type { Time } from './time-step.tsx';

export interface Asked {
  id: string;
  contact: string;
  held: boolean;
  /** After this, a reload starts from the times again. */
  keptUntil: number;
}

interface Kept {
  time: Time;
  request: Asked;
}

const minute = 60_000;

/** A code works for 20 minutes. A hold lasts longer, but the page cannot learn that reception has answered. */
export const asked = (id: string, contact: string, held = false): Asked => ({
  id,
  contact,
  held,
  keptUntil: Date.now() + (held ? 60 : 20) * minute,
});

export function readKept() {
  const kept: Kept | undefined = history.state?.firstVisit;
  return kept && kept.request.keptUntil > Date.now() ? kept : undefined;
}

/** Lets a request outlast a reload. It goes in the tab's history entry, as web storage holds nothing about a person. */
export function useKeep(time: Time | undefined, request: Asked | undefined) {
  useEffect(() => {
    const firstVisit = time && request && ({ time, request } satisfies Kept);
    if (firstVisit || history.state?.firstVisit) history.replaceState({ ...history.state, firstVisit }, '');
  }, [time, request]);
}
