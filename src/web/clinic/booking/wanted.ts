import { use, useState } from 'react';
import type { SlotFilter } from '../../../contract/clinic/slots.ts';
import { SessionContext } from '../../kit/api/session.ts';

/** Whose free times are wanted, and for what. With nothing, anybody's. */
export type Wanted = Pick<SlotFilter, 'doctorId' | 'specialty' | 'typeId' | 'visitId'> & { underWay?: 'true' };

export type Chosen = Partial<Record<'doctor' | 'specialty' | 'type' | 'day', string>>;

export const nothingChosen = { doctor: undefined, specialty: undefined, type: undefined, day: undefined };

/** What has been chosen so far, and how to change it. A page keeps it in the URL, with `useUrlSearch`. */
export type Choosing = readonly [Chosen, (changes: Chosen, options: { replace: true }) => void];

/** For a dialog, which leaves the address of the page behind it alone. */
export function useChoosing(initial: Chosen): Choosing {
  const [chosen, setChosen] = useState(initial);
  return [chosen, (changes) => setChosen((earlier) => ({ ...earlier, ...changes }))];
}

const routes = {
  signedIn: { doctors: 'GET /doctors', slots: 'GET /slots', days: 'GET /slots/days' },
  stranger: { doctors: 'GET /public/doctors', slots: 'GET /public/slots', days: 'GET /public/slots/days' },
} as const;

/** A screen outside sign-in asks the public twins. */
export const useRoutes = () => routes[use(SessionContext) ? 'signedIn' : 'stranger'];
