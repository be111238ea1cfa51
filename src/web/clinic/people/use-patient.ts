import { createContext, use, useEffect } from 'react';
import { useSession } from '../../kit/api/session.ts';

interface Choice {
  dependant?: { id: string; firstName: string; lastName: string; birthDate?: string; pending: boolean };
  choose(patientId: string): void;
}

/** Only for someone who has dependants. */
export const FamilyChoice = createContext<Choice | undefined>(undefined);

/** Whose visits and record a patient's screens show: their own, or the chosen dependant's. */
export function usePatient() {
  const { user } = useSession();
  const dependant = use(FamilyChoice)?.dependant;
  const { id, firstName, lastName, birthDate } = dependant ?? user;
  const pending = Boolean(user.confirmationPending || dependant?.pending);
  return { id, firstName, lastName, birthDate, pending, isDependant: dependant !== undefined };
}

/** A link or the back button can lead to the visit of someone other than the chosen person. */
export function useSwitchToPatient(patientId?: string) {
  const [family, { id }] = [use(FamilyChoice), usePatient()];
  useEffect(() => {
    if (patientId && patientId !== id) family?.choose(patientId);
  }, [family, patientId, id]);
}
